package stipple.app.writing.org.babel;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Replaces references such as <<name>> in code by the code, or the result, of the blocks that they name. */
final class Noweb {
    private static final Pattern REFERENCE = Pattern.compile("<<([^\\s<>](?:[^\\n]{0,500}?\\S)??)>>");
    private static final int LONGEST = 50_000_000;

    private final Lisp lisp;
    private final Blocks blocks;
    private final Evaluation evaluation;

    Noweb(Lisp lisp, Blocks blocks, Evaluation evaluation) {
        this.lisp = lisp;
        this.blocks = blocks;
        this.evaluation = evaluation;
    }

    /** The block's code, expanded if its :noweb asks for that when tangling, or else when running. */
    String expand(Block block, boolean tangling) {
        return expand(block, tangling, new ArrayList<>());
    }

    private String expand(Block block, boolean tangling, List<String> within) {
        HeaderArguments header = block.header();
        if (tangling && header.is(":noweb", "strip-tangle"))
            return REFERENCE.matcher(block.body()).replaceAll("");
        if (!header.is(":noweb", "yes", "no-export", "strip-export", "strip-tangle", tangling ? "tangle" : "eval"))
            return block.body();
        String body = block.body();
        StringBuilder expanded = new StringBuilder();
        int done = 0;
        for (Matcher reference = REFERENCE.matcher(body); reference.find(); done = reference.end()) {
            String prefix =
                    body.substring(Math.max(done, body.lastIndexOf('\n', reference.start()) + 1), reference.start());
            expanded.append(body, done, reference.start())
                    .append(text(reference.group(1), tangling, within).replace("\n", "\n" + prefix));
            if (expanded.length() > LONGEST) throw LispError.userError("The noweb references expand to too much text");
        }
        return expanded.append(body, done, body.length()).toString();
    }

    private String text(String name, boolean tangling, List<String> within) {
        lisp.pollQuit();
        if (name.endsWith(")") && name.contains("(")) {
            Object value = evaluation.resolve(name);
            return value instanceof LispString string ? string.toString() : Printer.print(value);
        }
        if (within.contains(name)) throw LispError.userError("The noweb reference <<" + name + ">> contains itself");
        OrgNode named = blocks.named(name);
        List<Block> parts = named != null && named.is(OrgKind.SRC_BLOCK)
                ? List.of(blocks.of(named))
                : blocks.all().stream()
                        .filter(blocks::isLive)
                        .map(blocks::of)
                        .filter(each -> each.header().is(":noweb-ref", name))
                        .toList();
        within.add(name);
        StringBuilder joined = new StringBuilder();
        String separator = "";
        for (Block part : parts) {
            joined.append(separator).append(expand(part, tangling, within));
            separator = part.header().has(":noweb-sep") ? part.header().get(":noweb-sep") : "\n";
        }
        within.remove(name);
        return joined.toString();
    }
}
