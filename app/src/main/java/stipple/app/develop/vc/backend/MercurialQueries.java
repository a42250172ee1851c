package stipple.app.develop.vc.backend;

import static stipple.app.develop.vc.backend.Program.named;
import static stipple.app.develop.vc.backend.Program.when;
import static stipple.app.develop.vc.backend.Program.words;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Program.Output;
import stipple.app.develop.vc.backend.Program.Setup;
import stipple.core.lisp.value.LispError;
import stipple.core.os.NativeText;

/** The half of the back end for Mercurial that only looks, and so runs nothing that the repository names. */
abstract class MercurialQueries implements Backend {
    static final byte[] NO_INPUT = {};

    /** Without this the program opens a merge tool, on a terminal that it does not have. */
    static final String MARKERS = "--config=ui.merge=:merge";

    static final Setup PLAIN =
            new Setup(List.of("--noninteractive", "--encoding=utf-8", MARKERS), Map.of("HGPLAIN", "1"));

    /** Hooks, extensions, filters and includes can all be named only in the settings that this leaves unread. */
    private static final Setup GUARDED = new Setup(
            words(PLAIN.options(), "--config=subrepos.git:allowed=false", "--config=subrepos.svn:allowed=false"),
            Map.of("HGPLAIN", "1", "HGRCSKIPREPO", "1"));

    /** The first version that heeds HGRCSKIPREPO everywhere. */
    private static final int OLDEST = 504;

    private static final Pattern VERSION = Pattern.compile("version ([0-9]{1,3})\\.([0-9]{1,2})");
    static final List<String> BRIEF = List.of(
            "--graph",
            "--template={if(bookmarks, '({bookmarks})')}{rev}..: {author|person} {date|shortdate} {desc|firstline}\\n");

    final Program hg;
    private final Settings settings;
    private final AtomicBoolean isKnownSafe;

    /** {@code isKnownSafe} remembers from job to job that this program is new enough, since it is slow to start. */
    MercurialQueries(Program hg, Settings settings, AtomicBoolean isKnownSafe) {
        this.isKnownSafe = isKnownSafe;
        this.hg = hg;
        this.settings = settings;
    }

    Output ask(Object... parts) {
        if (!settings.trusted() && !isKnownSafe.get()) checkVersion();
        return hg.run(settings.trusted() ? PLAIN : GUARDED, words(parts), NO_INPUT);
    }

    private void checkVersion() {
        Matcher version = VERSION.matcher(hg.check(hg.run(GUARDED, words("--cwd=/", "version", "--quiet"), NO_INPUT))
                .text());
        isKnownSafe.set(version.find()
                && Integer.parseInt(version.group(1)) * 100 + Integer.parseInt(version.group(2)) >= OLDEST);
        if (!isKnownSafe.get()) throw LispError.error("Mercurial before 5.4 is used only in `vc-trusted-directories'");
    }

    private Output look(Object... parts) {
        return hg.check(ask(parts));
    }

    private byte[] show(Object... parts) {
        return look(hg.offered(parts)).bytes();
    }

    static List<String> literal(List<String> paths) {
        return words("--", paths.stream().map(path -> "path:" + path).toList());
    }

    static List<String> literal(String path) {
        return literal(List.of(path));
    }

    private static String quoted(String text) {
        return "'" + text.replaceAll("['\\\\]", "\\\\$0") + "'";
    }

    /** A name as an operand of a revision set. What has the look of an expression stays one. */
    private static String operand(String revision) {
        return named(revision).matches(".*[()^~].*") ? "(" + revision + ")" : quoted(revision);
    }

    static List<String> ifNamed(@Nullable String revision) {
        return revision == null ? List.of() : List.of("--rev=" + operand(revision));
    }

    private List<String> numbers(String set) {
        return look("log", "--rev=" + set, "--template={rev}\\n").fields("\n");
    }

    @Override
    public Head head() {
        List<String> facts = look("log", "--rev=.", "--rev=wdir()", "--template={rev}\\n{activebookmark}\\n{branch}\\n")
                .fields("\n");
        String label = facts.get(1).isEmpty() ? facts.get(facts.size() - 1) : facts.get(1);
        return new Head(facts.get(0).equals("-1") ? null : facts.get(0), label);
    }

    private Map<String, FileState> status(List<String> options, List<String> paths) {
        Map<String, FileState> states = new TreeMap<>();
        for (String entry : look("status", options, "--template={status}{path}\\0", literal(paths))
                .fields("\0"))
            states.put(
                    entry.substring(1),
                    switch (entry.charAt(0)) {
                        case 'C' -> FileState.UP_TO_DATE;
                        case 'A' -> FileState.ADDED;
                        case 'R' -> FileState.REMOVED;
                        case '!' -> FileState.MISSING;
                        case '?' -> FileState.UNREGISTERED;
                        case 'I' -> FileState.IGNORED;
                        default -> FileState.EDITED;
                    });
        if (states.values().stream().anyMatch(FileState::isChange))
            for (String entry : look("resolve", "--list", "--template={mergestatus}{path}\\0", literal(paths))
                    .fields("\0")) if (entry.startsWith("U")) states.put(entry.substring(1), FileState.CONFLICT);
        return states;
    }

    @Override
    public FileState state(String path) {
        return status(List.of("--all"), List.of(path)).getOrDefault(path, FileState.UNREGISTERED);
    }

    @Override
    public Map<String, FileState> changes(List<String> paths) {
        return status(List.of(), paths);
    }

    @Override
    public Map<String, String> summary() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Branch", head().label());
        if (mergeMessage() != null) facts.put("Unfinished", "merge");
        return facts;
    }

    @Override
    public byte[] diff(List<String> paths, @Nullable String from, @Nullable String to) {
        return show(
                "diff",
                "--git",
                settings.diffSwitches(),
                ifNamed(Objects.requireNonNullElse(from, ".")),
                ifNamed(to),
                literal(paths));
    }

    @Override
    public byte[] stagedDiff(@Nullable String stagingFile) {
        return diff(List.of(), null, null);
    }

    @Override
    public byte[] contents(String path, String revision) {
        return show("cat", ifNamed(revision), literal(path));
    }

    @Override
    public byte @Nullable [] hunkBase(String path) {
        Output committed = ask("cat", literal(path));
        return committed.status() == 0 ? committed.bytes() : null;
    }

    @Override
    public byte[] log(LogQuery query) {
        String start = query.start();
        String excluded = query.excluded();
        String pattern = query.pattern();
        String set = "reverse(::" + (start == null ? "." : operand(start))
                + (excluded == null ? "" : " - ::" + operand(excluded))
                + (pattern == null ? "" : " and desc(" + quoted("re:" + pattern) + ")") + ")";
        return show(
                "log",
                query.brief() ? BRIEF : List.of("--verbose"),
                settings.logSwitches(),
                "--rev=" + set,
                when(query.limit() > 0, "--limit=" + query.limit()),
                literal(query.paths()));
    }

    @Override
    public byte[] lineHistory(String path, long first, long last) {
        return show("log", "--follow", "--patch", "--git", "--line-range=path:" + path + "," + first + ":" + last);
    }

    @Override
    public List<Revision> revisionsSince(List<String> paths, long seconds) {
        return GitFormats.revisions(look(
                        "log",
                        "--no-merges",
                        "--rev=reverse(::. and date('>" + seconds + " 0'))",
                        "--template=\\0\\x01{author|person}\\0{author|email}\\0{word(0, date|hgdate)}\\0{desc}\\0{join(files, '\\0')}",
                        literal(paths))
                .text());
    }

    @Override
    public String message(String revision) {
        return look("log", ifNamed(revision), "--template={desc}").line();
    }

    @Override
    public List<LineOrigin> annotate(String path, @Nullable String revision) {
        byte[] output = show(
                "annotate",
                settings.annotateSwitches(),
                "--rev=" + (revision == null ? "wdir()" : operand(revision)),
                "--template={lines % '{rev}\\0{user|person}\\0{word(0, date|hgdate)}\\0{path}\\0{lineno}\\0{line}\\0'}",
                literal(path));
        String[] fields = new String(output, StandardCharsets.ISO_8859_1).split("\0", -1);
        List<LineOrigin> origins = new ArrayList<>();
        for (int i = 0; i + 5 < fields.length; i += 6)
            origins.add(new LineOrigin(
                    fields[i].equals(String.valueOf(Integer.MAX_VALUE)) ? "" : fields[i],
                    NativeText.decode(fields[i + 1].getBytes(StandardCharsets.ISO_8859_1)),
                    GitFormats.seconds(fields[i + 2]),
                    NativeText.decode(fields[i + 3].getBytes(StandardCharsets.ISO_8859_1)),
                    Long.parseLong(fields[i + 4]),
                    fields[i + 5].replace("\n", "").getBytes(StandardCharsets.ISO_8859_1)));
        return origins;
    }

    @Override
    public String resolve(String revision) {
        List<String> found = numbers(operand(revision));
        if (found.isEmpty()) throw LispError.userError("There is no revision " + revision);
        return found.get(0);
    }

    @Override
    public String parent(String revision) {
        List<String> found = numbers("p1(" + operand(revision) + ")");
        return found.isEmpty() ? "null" : found.get(0);
    }

    @Override
    public @Nullable String neighbour(String path, String revision, boolean later) {
        String changed = "file(" + quoted("path:" + path) + ")";
        List<String> found = later
                ? numbers("first((" + operand(revision) + "::. - " + operand(revision) + ") and " + changed + ")")
                : numbers("limit(reverse(::" + operand(revision) + " and " + changed + "), 1, 1)");
        return found.isEmpty() ? null : found.get(0);
    }

    @Override
    public String commonAncestor(String one, String other) {
        return resolve("ancestor(" + operand(one) + ", " + operand(other) + ")");
    }

    @Override
    public List<String> branches() {
        return words(
                look("bookmarks", "--template={bookmark}\\n").fields("\n"),
                look("branches", "--template={branch}\\n").fields("\n"));
    }

    @Override
    public List<String> tags() {
        return look("tags", "--template={tag}\\n").fields("\n");
    }

    @Override
    public List<Stash> stashes() {
        List<Stash> stashes = new ArrayList<>();
        for (String line : look("shelve", "--list").fields("\n")) {
            int age = line.indexOf('(');
            if (age > 0)
                stashes.add(new Stash(
                        line.substring(0, age).strip(),
                        line.substring(line.indexOf(')', age) + 1).strip()));
        }
        return stashes;
    }

    @Override
    public byte[] stashDiff(String name) {
        return show("shelve", "--patch", named(name));
    }

    @Override
    public @Nullable String mergeMessage() {
        List<String> other = look("log", "--rev=p2()", "--template={if(bookmarks, bookmarks, branch)}\\n")
                .fields("\n");
        return other.isEmpty() ? null : "Merge " + other.get(0);
    }

    @Override
    public String ignoreFile() {
        return ".hgignore";
    }

    @Override
    public String ignoreRule(String path, boolean isPattern) {
        String rule = isPattern
                ? "glob:" + path.replace("#", "\\#")
                : "re:^" + path.replaceAll("[\\\\.*+?^$|#(){}\\[\\]]", "\\\\$0") + (path.endsWith("/") ? "" : "$");
        return rule.replace("\n", "\\n").replace("\r", "\\r");
    }
}
