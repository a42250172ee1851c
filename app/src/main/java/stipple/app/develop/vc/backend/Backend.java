package stipple.app.develop.vc.backend;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One repository, for the length of one job. Paths are relative to its root and are never patterns; an empty list of
 * them means the whole tree. Every method waits for its program, and a failure is a Lisp error in the program's words.
 *
 * <p>What only looks runs no program that the repository names, unless the user trusts it. What changes the repository
 * or reaches another is as the same command in a shell, with hooks and filters.
 */
public interface Backend {
    /** What the user has set. */
    record Settings(
            boolean trusted, List<String> diffSwitches, List<String> logSwitches, List<String> annotateSwitches) {}

    /** The revision that is checked out, which is null before the first commit, and its name for the mode line. */
    record Head(@Nullable String revision, String label) {}

    /** A line of a file, with the revision that last changed it and the path and number that it had there. */
    record LineOrigin(String revision, String author, long seconds, String path, long line, byte[] text) {}

    record Revision(String author, String address, long seconds, String message, List<String> paths) {}

    record Stash(String name, String description) {}

    /** A commit to make. With no paths, it holds what is staged. */
    record Commit(
            List<String> paths,
            String message,
            @Nullable String author,
            @Nullable String date,
            boolean amend,
            boolean signOff,
            boolean skipHooks) {}

    enum Transfer {
        PULL,
        PUSH,
        MERGE
    }

    // Looking.

    Head head();

    FileState state(String path);

    /** The files that are neither up to date nor ignored. */
    Map<String, FileState> changes(List<String> paths);

    /** Facts for the top of a listing, by their titles. */
    Map<String, String> summary();

    /** A null {@code from} is the checked-out revision, and a null {@code to} the files. */
    byte[] diff(List<String> paths, @Nullable String from, @Nullable String to);

    /** What a commit without paths would hold. An unfinished commit may have a staging file of its own. */
    byte[] stagedDiff(@Nullable String stagingFile);

    byte[] contents(String path, String revision);

    /** What the file's hunks are changes of. Null if there is none, or if it is stored in another form. */
    byte @Nullable [] hunkBase(String path);

    byte[] log(LogQuery query);

    /** The revisions that changed these lines of the checked-out file, with their differences. */
    byte[] lineHistory(String path, long first, long last);

    List<Revision> revisionsSince(List<String> paths, long seconds);

    String message(String revision);

    /** A null revision is the file as it is on disk. */
    List<LineOrigin> annotate(String path, @Nullable String revision);

    /** The whole name of the revision, by which two can be compared. */
    String resolve(String revision);

    /** The first parent, or for the first revision the empty tree. */
    String parent(String revision);

    /** The nearest later or earlier revision that changed the file. */
    @Nullable
    String neighbour(String path, String revision, boolean later);

    String commonAncestor(String one, String other);

    List<String> branches();

    List<String> tags();

    List<Stash> stashes();

    byte[] stashDiff(String name);

    /** The message that an unfinished merge suggests; null if there is no such merge. */
    @Nullable
    String mergeMessage();

    String ignoreFile();

    /** The line of the ignore file for a path, or for a pattern with wildcards. */
    String ignoreRule(String path, boolean isPattern);

    // Changing.

    void create();

    void register(List<String> paths);

    void commit(Commit commit);

    /** Gives the checked-out revision another message, and changes nothing else. */
    void reword(String message);

    void revert(String path);

    void delete(String path);

    void rename(String path, String newPath);

    void markResolved(List<String> paths);

    /** As {@link #markResolved}, if that can be done without running anything that the repository names. */
    boolean markResolvedUnasked(String path);

    /** Makes this the text that the next commit holds for the file. */
    void stage(String path, byte[] text);

    void unstage(List<String> paths);

    void createTag(String name);

    /** Makes a branch and switches to it. */
    void createBranch(String name, @Nullable String start);

    void switchTo(String revision);

    void stash(String description, List<String> paths, boolean keepChanges);

    void applyStash(String name, boolean drop);

    void dropStash(String name);

    /** The log of what a pull would bring, or else of what a push would send. */
    byte[] transferLog(boolean incoming, @Nullable String place);

    /** The arguments of a command that may talk with the user, and so is run on a terminal. */
    List<String> transferArguments(Transfer transfer, @Nullable String revision);
}
