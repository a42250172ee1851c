package stipple.app.writing.org.babel;

import static stipple.core.file.coding.Encodings_Calls.secureHash;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Marker;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Runs a block: asks, finds the values of its variables, which may run other blocks, and returns its result. */
@Feature("ob-core")
@Provides(also = {"ob", "ob-ref", "ob-lob", "ob-eval"})
final class Evaluation {
    private static final int DEEPEST = 40;
    private static final Pattern REFERENCE =
            Pattern.compile("(?s)([^\\[(]+)(?:(?:\\[([^\\]]*)])?\\((.*)\\))?(?:\\[([^\\]]*)])?");

    private final Lisp lisp;
    private final OrgText text;
    private final Blocks blocks;
    private final Consent consent;
    private final BlockData data;
    private final Languages languages;
    private final Results results;
    private final Lazy<Noweb> noweb;
    private int depth;

    Evaluation(
            Lisp lisp,
            OrgText text,
            Blocks blocks,
            Consent consent,
            BlockData data,
            Languages languages,
            Results results,
            Lazy<Noweb> noweb) {
        this.lisp = lisp;
        this.text = text;
        this.blocks = blocks;
        this.consent = consent;
        this.data = data;
        this.languages = languages;
        this.results = results;
        this.noweb = noweb;
    }

    /** The block that a node stands for. That of a call is the called one, with the call's name, place and arguments. */
    Block blockOf(OrgNode node) {
        if (!Blocks.isCall(node)) return blocks.of(node);
        OrgNode target = blocks.named(node.text("call"));
        if (target == null || !target.is(OrgKind.SRC_BLOCK))
            throw LispError.userError("No source block is named " + node.text("call"));
        Block called = blocks.of(target);
        blocks.addInherited(called.header(), node, called.language());
        called.header()
                .add(node.string("inside-header"))
                .assign(node.text("arguments"))
                .add(node.string("end-header"));
        return new Block(called.language(), node.text("name"), called.body(), called.header(), node);
    }

    /** Runs the block and puts its result in the buffer. A cached result is used unless FRESH. */
    Object execute(Block written, boolean fresh) {
        Marker place = new Marker(text.buffer(), written.node().postAffiliated(), true);
        try {
            Block block = permitted(written);
            if (block == null) return NIL;
            Outcome outcome = run(block, fresh);
            if (outcome.cached() || block.header().results("none")) return outcome.value();
            if (block.header().results("silent")) lisp.message(Printer.print(outcome.value()));
            else
                try (Restore back = text.visit(place)) {
                    results.insert(blocks.requireCode(), block, outcome.value(), outcome.hash());
                }
            return outcome.value();
        } finally {
            place.clear();
        }
    }

    private record Outcome(Object value, String hash, boolean cached) {}

    private @Nullable Block permitted(Block written) {
        languages.check(written);
        Block block = consent.resolved(written, ":eval"::equals);
        if (!consent.allows(block)) return null;
        return consent.resolved(block, key -> !key.matches(":(?:eval|tangle.*|exports)"));
    }

    private Outcome run(Block block, boolean fresh) {
        if (depth >= DEEPEST)
            throw LispError.userError("Source blocks refer to each other without end: " + block.name());
        depth++;
        try (Restore back = text.visit(NIL)) {
            HeaderArguments header = block.header();
            TableNames names = new TableNames(lisp, header);
            Map<String, Object> variables = variables(block, names);
            String body = noweb.get().expand(block, false);
            String input = header.has(":stdin") ? ShellCode.text(lisp, resolve(header.get(":stdin")), "\t") : "";
            String hash = header.is(":cache", "yes") ? hash(block, body + input, variables) : "";
            Object cached = fresh || hash.isEmpty() ? null : results.cached(block.node(), hash);
            if (cached != null) return new Outcome(cached, hash, true);
            Object value = names.restored(languages.run(block, body, variables, input));
            if (header.has(":post")) {
                try (Restore bound = lisp.bind("*this*", value)) {
                    value = resolve(header.get(":post"));
                }
            }
            return new Outcome(value, hash, false);
        } finally {
            depth--;
        }
    }

    private String hash(Block block, String body, Map<String, Object> variables) {
        String values = variables.entrySet().stream()
                .map(each -> each.getKey() + Printer.print(each.getValue()))
                .collect(Collectors.joining(" "));
        return toText(secureHash(
                lisp,
                lisp.intern("sha1"),
                LispString.of(block.language()
                        + block.header().values()
                        + block.header().resultWords()
                        + values
                        + body)));
    }

    Map<String, Object> variables(Block block, TableNames names) {
        Map<String, Object> variables = new LinkedHashMap<>();
        block.header().variables().forEach((name, written) -> {
            if (name.isEmpty() || written.isEmpty())
                throw LispError.userError("Variable \"" + name + written + "\" must be assigned a default value");
            variables.put(name, names.stripped(resolve(written)));
        });
        return variables;
    }

    /** The value of a literal, of Lisp, or of a reference: NAME[HEADER](ARGUMENTS)[INDEXES]. */
    Object resolve(String written) {
        lisp.pollQuit();
        if (Consent.isLisp(written)) return consent.evaluate(written);
        if (written.equals("*this*")) return lisp.eval(lisp.intern(written));
        if (written.startsWith("\"") || written.startsWith("[")) return lisp.read(written);
        if (data.scalar(written) instanceof Number number) return number;
        Matcher parts = REFERENCE.matcher(written);
        OrgNode node = parts.matches() ? blocks.named(parts.group(1).trim()) : null;
        if (node == null) throw LispError.userError("Reference `" + written + "' not found in this buffer");
        Object value;
        if (node.is(OrgKind.SRC_BLOCK) || Blocks.isCall(node)) {
            Block called = blockOf(node);
            called.header().add(parts.group(2)).assign(Objects.requireNonNullElse(parts.group(3), ""));
            Block block = permitted(called);
            if (block == null)
                throw LispError.userError("The value of " + parts.group(1) + " is needed, and it was not evaluated");
            value = run(block, false).value();
        } else {
            value = data.of(node);
        }
        return parts.group(4) == null
                ? value
                : data.indexed(value, List.of(parts.group(4).split(",", -1)));
    }
}
