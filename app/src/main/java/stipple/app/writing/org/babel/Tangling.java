package stipple.app.writing.org.babel;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileModes_Calls.setFileModes;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Writes the code of source blocks to the files that their :tangle names. */
@Feature("ob-tangle")
@Provides
final class Tangling {
    /** The extensions of files tangled by ":tangle yes", as (LANGUAGE . EXTENSION). Any other language's is its name. */
    @Defvar(
            "((\"emacs-lisp\" . \"el\") (\"elisp\" . \"el\") (\"python\" . \"py\") (\"shell\" . \"sh\") (\"ruby\" . \"rb\") (\"perl\" . \"pl\") (\"C\" . \"c\") (\"C++\" . \"cpp\"))")
    static final String EXTENSIONS = "org-babel-tangle-lang-exts";

    private static final class Target {
        final StringBuilder code = new StringBuilder();
        String shebang = "";
        long modes = -1;
        boolean makesFolders;
    }

    private final Lisp lisp;
    private final OrgText text;
    private final Buffers buffers;
    private final Blocks blocks;
    private final Consent consent;
    private final Noweb noweb;
    private final Evaluation evaluation;
    private final Languages languages;
    private final SourceEditing editing;
    private final FileSystems files;
    private final FileNames names;

    Tangling(
            Lisp lisp,
            OrgText text,
            Buffers buffers,
            Blocks blocks,
            Consent consent,
            Noweb noweb,
            Evaluation evaluation,
            Languages languages,
            SourceEditing editing,
            FileSystems files,
            FileNames names) {
        this.lisp = lisp;
        this.text = text;
        this.buffers = buffers;
        this.blocks = blocks;
        this.consent = consent;
        this.noweb = noweb;
        this.evaluation = evaluation;
        this.languages = languages;
        this.editing = editing;
        this.files = files;
        this.names = names;
    }

    /**
     * Write the source blocks to their files, and return the files' names. A file outside this one's folder takes a question. With a PREFIX,
     * only the block at point; with two, all for its file. FILE is for blocks that name none. LANGUAGES is a regexp that limits the blocks.
     */
    @Command(
            value = "P",
            keys = {BabelCommands.MAP + ": t", BabelCommands.MAP + ": C-t"})
    Object orgBabelTangle(@Opt Object prefix, @Nullable String file, @Nullable String languages) {
        String only = OrgText.universals(prefix) > 1 ? blocks.current().header().get(":tangle") : null;
        List<OrgNode> chosen =
                OrgText.universals(prefix) == 1 ? List.of(blocks.current().node()) : blocks.all();
        String folder = text.fileName() == null
                ? names.expand("")
                : FileNames.parentOf(Objects.requireNonNull(text.fileName()));
        Map<String, Target> targets = new LinkedHashMap<>();
        Map<Long, Integer> counts = new HashMap<>();
        int tangled = 0;
        for (OrgNode node : chosen) {
            lisp.pollQuit();
            long heading = text.document().headingAt(node.begin());
            int number = counts.merge(heading, 1, Integer::sum);
            Block written = blocks.of(node);
            if (!blocks.isLive(node)
                    || (heading != 0 && text.document().allTags(heading).contains("ARCHIVE"))
                    || (only != null && !written.header().is(":tangle", only))
                    || (languages != null && stringMatch(lisp, languages, LispString.of(written.language())) == null))
                continue;
            Block block = consent.resolved(written, ":tangle"::equals);
            String name = block.header().is(":tangle", "no", "") ? file : fileOf(block);
            if (name == null) continue;
            String target = expandFileName(lisp, files.nameWithin(name, folder), folder);
            add(
                    consent.resolved(
                            block,
                            key -> key.matches(
                                    ":(?:tangle-mode|shebang|mkdirp|padline|comments|noweb|prologue|epilogue)")),
                    number,
                    target,
                    targets.computeIfAbsent(target, key -> new Target()));
            tangled++;
        }
        targets.keySet().forEach(target -> permit(target, folder));
        targets.forEach(this::write);
        lisp.message("Tangled " + tangled + " code block" + (tangled == 1 ? "" : "s") + " from "
                + text.buffer().name());
        return OrgText.values(targets.keySet());
    }

    private String fileOf(Block block) {
        if (!block.header().is(":tangle", "yes")) return block.header().get(":tangle");
        String own = text.fileName();
        if (own == null) throw LispError.userError("This buffer has no file to name the tangled one after");
        Object extension = cdr(assoc(lisp, LispString.of(block.language()), lisp.value(EXTENSIONS)));
        return FileNames.fileNameSansExtension(FileNames.fileNameNondirectory(own)) + "."
                + (extension == NIL ? block.language() : toText(extension));
    }

    private void add(Block block, int number, String file, Target target) {
        HeaderArguments header = block.header();
        if (target.shebang.isEmpty() && !header.get(":shebang").isEmpty())
            target.shebang = header.get(":shebang") + "\n";
        if (header.has(":tangle-mode")) target.modes = modes(header.get(":tangle-mode"));
        target.makesFolders |= header.has(":mkdirp") && !header.is(":mkdirp", "no");
        if (!target.code.isEmpty() && !header.is(":padline", "no")) target.code.append('\n');
        OrgDocument document = text.document();
        long heading = document.headingAt(block.node().begin());
        String title = heading == 0 ? "No heading" : document.headline(heading).title();
        String label = block.name().isEmpty() ? title + ":" + number : block.name();
        boolean linked = header.is(":comments", "link", "yes", "both", "noweb");
        if (header.is(":comments", "org", "both"))
            target.code
                    .append(editing.commented(block.language(), prose(block.node(), heading)))
                    .append('\n');
        if (linked) {
            String source =
                    fileRelativeName(lisp, Objects.requireNonNullElse(text.fileName(), file), FileNames.parentOf(file));
            String search = !block.name().isEmpty() ? "::" + block.name() : heading == 0 ? "" : "::*" + title;
            target.code.append(editing.commented(block.language(), "[[file:" + source + search + "][" + label + "]]"));
        }
        String code = header.has(":no-expand") ? noweb.expand(block, true) : expanded(block, true);
        target.code
                .append(
                        blocks.keepsIndentation(block.node())
                                ? code
                                : code.replaceFirst("\\A\\s*\\n", "").stripTrailing())
                .append('\n');
        if (linked) target.code.append(editing.commented(block.language(), label + " ends here"));
    }

    /** The text between a block and the block or heading before it. */
    private String prose(OrgNode node, long heading) {
        long start = Math.max(1, heading + text.document().level(heading) + (heading == 0 ? 0 : 1));
        for (OrgDocument.RawBlock before : text.document().rawBlocks(start, node.begin()))
            if (before.type().equals("src") && before.lastLine() < node.begin())
                start = text.document().nextLine(before.lastLine());
        return Block.unindented(text.document().text(start, node.begin())).strip();
    }

    private String expanded(Block block, boolean tangling) {
        return languages.expanded(
                block,
                noweb.expand(block, tangling),
                evaluation.variables(block, new TableNames(lisp, block.header())));
    }

    private static long modes(String written) {
        if (written.matches("#?o[0-7]{3}")) return Long.parseLong(written.substring(written.length() - 3), 8);
        if (written.matches("\\d{1,3}") && Long.parseLong(written) < 512) return Long.parseLong(written);
        throw LispError.userError("Write :tangle-mode as o755, not as " + written);
    }

    private void permit(String file, String folder) {
        String real = realName(file);
        if (text.fileName() != null && real.equals(realName(Objects.requireNonNull(text.fileName()))))
            throw LispError.userError("Not allowed to tangle into the same file as self");
        boolean dangling = files.isTaken(file) && !files.exists(file);
        if ((dangling || !real.startsWith(FileNames.fileNameAsDirectory(realName(folder))))
                && !yesOrNoP(
                        lisp,
                        "Tangle to " + (dangling ? files.linkTarget(file) : real) + ", outside this file's folder? "))
            throw LispError.userError("Nothing was tangled");
    }

    /** The name with the links followed in as much of it as exists. */
    private String realName(String file) {
        String name = FileNames.directoryFileName(file);
        String parent = FileNames.parentOf(name);
        try {
            if (files.exists(name) || FileNames.directoryFileName(parent).equals(name)) return files.trueName(name);
        } catch (IOException e) {
            throw FileErrors.of("Tangling", e, file);
        }
        return FileNames.fileNameAsDirectory(realName(parent)) + FileNames.fileNameNondirectory(name);
    }

    private void write(String file, Target target) {
        if (target.makesFolders) makeDirectory(lisp, FileNames.parentOf(file), true);
        if (target.modes >= 0 && files.exists(file)) setFileModes(lisp, file, target.modes | 0200);
        writeRegion(lisp, LispString.of(target.shebang + target.code), NIL, file, NIL, 0L);
        if (target.modes >= 0 || !target.shebang.isEmpty())
            setFileModes(lisp, file, target.modes >= 0 ? target.modes : 0755L);
    }

    /** Tangle the Org file SOURCE. FILE and LANGUAGES are as in `org-babel-tangle'. */
    @Command(
            value = "fFile to tangle: ",
            keys = {BabelCommands.MAP + ": f", BabelCommands.MAP + ": C-f"})
    Object orgBabelTangleFile(String source, @Nullable String file, @Nullable String languages) {
        if (!files.isRegular(names.expand(source))) throw LispError.userError("No such file: " + source);
        List<Buffer> before = List.copyOf(buffers.all());
        Buffer buffer = buffers.resolveLive(findFileNoselect(lisp, source));
        String target = file == null ? null : names.expand(file);
        try (Restore back = buffers.select(buffer)) {
            return Tangling_Calls.orgBabelTangle(lisp, NIL, target, languages);
        } finally {
            if (!before.contains(buffer)) killBuffer(lisp, buffer);
        }
    }

    /** Tangle the Emacs Lisp of the Org file SOURCE to a file beside it, and load that. */
    @Command("fFile to load: ")
    void orgBabelLoadFile(String source) {
        String file = FileNames.fileNameSansExtension(names.expand(source)) + ".el";
        for (Object tangled :
                toList(Tangling_Calls.orgBabelTangleFile(lisp, source, file, "\\`\\(?:emacs-lisp\\|elisp\\)\\'")))
            if (toText(tangled).equals(file)) load(lisp, file);
    }

    /** Show this block's code with its variables and noweb references filled in, and return it. */
    @Command(keys = {BabelCommands.MAP + ": v", BabelCommands.MAP + ": C-v"})
    String orgBabelExpandSrcBlock() {
        Block block = blocks.current();
        String code = expanded(block, false);
        Buffer preview = buffers.getOrCreate("*Org-Babel Preview*");
        try (Restore back = buffers.select(preview)) {
            preview.widen();
            preview.replace(1, preview.end(), code);
            editing.startMode(block.language());
        }
        displayBuffer(lisp, preview);
        return code;
    }
}
