package stipple.app.develop.vc.backend;

import static stipple.app.develop.vc.backend.Program.named;
import static stipple.app.develop.vc.backend.Program.when;
import static stipple.app.develop.vc.backend.Program.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Program.Output;
import stipple.app.develop.vc.backend.Program.Setup;
import stipple.core.lisp.value.LispError;

/** The half of the back end for Git that only looks, and so runs nothing that the repository names. */
abstract class GitQueries implements Backend {
    static final byte[] NO_INPUT = {};
    private static final List<String> BRIEF = List.of("--graph", "--date=short", "--pretty=tformat:%d%h..: %an %ad %s");
    private static final List<String> PREFIXES = List.of("--src-prefix=a/", "--dst-prefix=b/");

    final Program git;
    private final Settings settings;
    private @Nullable Setup guard;

    GitQueries(Program git, Settings settings) {
        this.git = git;
        this.settings = settings;
    }

    private Setup guard() {
        if (guard == null) guard = settings.trusted() ? GitGuard.PLAIN : GitGuard.setup(git);
        return guard;
    }

    Output ask(Object... parts) {
        return git.run(guard(), words(parts), NO_INPUT);
    }

    Output look(Object... parts) {
        return git.check(ask(parts));
    }

    private byte[] show(Object... parts) {
        return look(git.offered(parts)).bytes();
    }

    static List<String> literal(List<String> paths) {
        return words("--", paths.stream().map(path -> ":(literal)" + path).toList());
    }

    static List<String> literal(String path) {
        return literal(List.of(path));
    }

    static List<String> ifNamed(@Nullable String revision) {
        return revision == null ? List.of() : List.of(named(revision));
    }

    @Nullable
    String find(String revision) {
        Output found = ask("rev-parse", "--quiet", "--verify", revision);
        return found.status() == 1 ? null : git.check(found).line();
    }

    private String findOrEmptyTree(String revision) {
        String found = find(revision);
        return found != null
                ? found
                : look("hash-object", "-t", "tree", "--stdin").line();
    }

    @Override
    public Head head() {
        String revision = find("HEAD");
        String branch = ask("symbolic-ref", "--quiet", "--short", "HEAD").line();
        return new Head(revision, branch.isEmpty() && revision != null ? revision.substring(0, 7) : branch);
    }

    private Map<String, FileState> status(String ignored, List<String> paths) {
        return GitFormats.states(look(
                        "status",
                        "--porcelain",
                        "-z",
                        "--no-renames",
                        "--untracked-files=all",
                        "--ignored=" + ignored,
                        GitGuard.NO_SUBMODULES,
                        literal(paths))
                .fields("\0"));
    }

    @Override
    public FileState state(String path) {
        Map<String, FileState> states = status("traditional", List.of(path));
        if (states.containsKey(path)) return states.get(path);
        if (look("ls-files", "-z", literal(path)).fields("\0").contains(path)) return FileState.UP_TO_DATE;
        return FileState.UNREGISTERED;
    }

    @Override
    public Map<String, FileState> changes(List<String> paths) {
        return status("no", paths);
    }

    @Override
    public Map<String, String> summary() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Branch", head().label());
        String upstream = ask("rev-parse", "--abbrev-ref", "--quiet", "--verify", "@{upstream}")
                .line();
        List<String> counts = ask("rev-list", "--left-right", "--count", "HEAD...@{upstream}", "--")
                .fields("\\s");
        if (counts.size() == 2)
            facts.put("Tracking", upstream + ", " + counts.get(0) + " ahead, " + counts.get(1) + " behind");
        if (find("MERGE_HEAD") != null) facts.put("Unfinished", "merge");
        else if (find("REBASE_HEAD") != null
                && ask("symbolic-ref", "--quiet", "HEAD").status() != 0) facts.put("Unfinished", "rebase");
        return facts;
    }

    private List<String> diffCommand() {
        return words("diff", settings.diffSwitches(), GitGuard.diffOptions(settings.trusted()), PREFIXES);
    }

    @Override
    public byte[] diff(List<String> paths, @Nullable String from, @Nullable String to) {
        return show(diffCommand(), from == null ? findOrEmptyTree("HEAD") : named(from), ifNamed(to), literal(paths));
    }

    @Override
    public byte[] stagedDiff(@Nullable String stagingFile) {
        Map<String, String> variables = new HashMap<>(guard().variables());
        if (stagingFile != null) variables.put("GIT_INDEX_FILE", stagingFile);
        return git.check(git.run(
                        new Setup(guard().options(), variables), git.offered(diffCommand(), "--cached"), NO_INPUT))
                .bytes();
    }

    @Override
    public byte[] contents(String path, String revision) {
        return show("cat-file", "blob", named(revision) + ":" + path);
    }

    boolean isConverted(String path) {
        List<String> fields = look("check-attr", "-z", "filter", "working-tree-encoding", "--", path)
                .fields("\0");
        for (int i = 2; i < fields.size(); i += 3) if (!fields.get(i).matches("unspecified|unset")) return true;
        return false;
    }

    @Override
    public byte @Nullable [] hunkBase(String path) {
        if (isConverted(path)) return null;
        Output staged = ask("cat-file", "blob", ":0:" + path);
        return staged.status() == 0 ? staged.bytes() : null;
    }

    private List<String> logCommand(boolean brief) {
        return words(
                "log",
                "--encoding=UTF-8",
                "--decorate=short",
                brief ? BRIEF : List.of("--pretty=medium"),
                settings.logSwitches(),
                GitGuard.diffOptions(settings.trusted()));
    }

    @Override
    public byte[] log(LogQuery query) {
        if (query.start() == null && find("HEAD") == null) return new byte[0];
        String excluded = query.excluded();
        return show(
                logCommand(query.brief()),
                when(query.limit() > 0, "--max-count=" + Math.min(query.limit(), Integer.MAX_VALUE)),
                when(query.pattern() != null, "--regexp-ignore-case", "--grep=" + query.pattern()),
                named(Objects.requireNonNullElse(query.start(), "HEAD")),
                excluded == null ? List.of() : "^" + named(excluded),
                literal(query.paths()));
    }

    @Override
    public byte[] lineHistory(String path, long first, long last) {
        return show(logCommand(false), PREFIXES, "-L" + first + "," + last + ":" + path, "HEAD");
    }

    @Override
    public List<Revision> revisionsSince(List<String> paths, long seconds) {
        return GitFormats.revisions(look(
                        "log",
                        "-z",
                        "--name-only",
                        "--no-merges",
                        "--encoding=UTF-8",
                        GitGuard.diffOptions(false),
                        GitFormats.REVISION,
                        "--max-age=" + seconds,
                        "HEAD",
                        literal(paths))
                .text());
    }

    @Override
    public String message(String revision) {
        return look("log", "-1", "--encoding=UTF-8", "--format=%B", named(revision), "--")
                .line();
    }

    @Override
    public List<LineOrigin> annotate(String path, @Nullable String revision) {
        return GitFormats.origins(show(
                "blame",
                settings.annotateSwitches(),
                "--line-porcelain",
                when(!settings.trusted(), "--no-textconv"),
                ifNamed(revision),
                "--",
                path));
    }

    @Override
    public String resolve(String revision) {
        String found = find(named(revision) + "^{commit}");
        if (found == null) throw LispError.userError("There is no revision " + revision);
        return found;
    }

    @Override
    public String parent(String revision) {
        return findOrEmptyTree(resolve(revision) + "^");
    }

    @Override
    public @Nullable String neighbour(String path, String revision, boolean later) {
        String whole = resolve(revision);
        List<String> found = later
                ? look("rev-list", "--reverse", whole + "..HEAD", literal(path)).fields("\n")
                : look("rev-list", "--skip=1", "--max-count=1", whole, literal(path))
                        .fields("\n");
        return found.isEmpty() ? null : found.get(0);
    }

    @Override
    public String commonAncestor(String one, String other) {
        return look("merge-base", named(one), named(other)).line();
    }

    private List<String> references(String... folders) {
        return look("for-each-ref", "--format=%(refname:lstrip=2)", List.of(folders))
                .fields("\n");
    }

    @Override
    public List<String> branches() {
        return references("refs/heads", "refs/remotes");
    }

    @Override
    public List<String> tags() {
        return references("refs/tags");
    }

    @Override
    public List<Stash> stashes() {
        List<Stash> stashes = new ArrayList<>();
        if (find("refs/stash") == null) return stashes;
        for (String description : look("log", "--walk-reflogs", "--format=%gs", "refs/stash", "--")
                .fields("\n")) stashes.add(new Stash("stash@{" + stashes.size() + "}", description));
        return stashes;
    }

    @Override
    public byte[] stashDiff(String name) {
        return diff(List.of(), name + "^", name);
    }

    @Override
    public @Nullable String mergeMessage() {
        if (find("MERGE_HEAD") == null) return null;
        List<String> names = look(
                        "for-each-ref",
                        "--points-at=MERGE_HEAD",
                        "--format=%(refname:lstrip=2)",
                        "refs/heads",
                        "refs/remotes")
                .fields("\n");
        return names.isEmpty() ? "Merge commit '" + resolve("MERGE_HEAD") + "'" : "Merge branch '" + names.get(0) + "'";
    }

    @Override
    public String ignoreFile() {
        return ".gitignore";
    }

    @Override
    public String ignoreRule(String path, boolean isPattern) {
        // A rule is one line, so only a wildcard can stand for a line break.
        return (isPattern ? path : path.replaceAll("[\\\\*?\\[]|^[#!]| \\z", "\\\\$0")).replaceAll("[\r\n]", "?");
    }
}
