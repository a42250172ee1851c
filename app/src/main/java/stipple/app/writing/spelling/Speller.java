package stipple.app.writing.spelling;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.core.process.ProcessFunctions_Calls.setProcessCodingSystem;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessQueryOnExitFlag;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.SynchronousProcesses_Calls.processLinesIgnoreStatus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Waiter;
import stipple.core.process.ChildProcesses;
import stipple.core.process.LispProcess;
import stipple.core.process.Programs;

/** The conversation with Hunspell or Aspell, in the pipe protocol that both have from Ispell. Answers are remembered. */
@Feature("ispell")
final class Speller {
    /** The spelling program. Nil means Hunspell, or else Aspell, whichever is installed. */
    @Defvar
    static final String PROGRAM = "ispell-program-name";

    /** The dictionary, such as "en_GB" or "british". Nil means the program's own choice. */
    @Defvar
    static final String DICTIONARY = "ispell-dictionary";

    /** The dictionary for this buffer, in place of `ispell-dictionary'. */
    @Defvar(local = true, safe = "ispell-dictionary-name-p")
    static final String LOCAL_DICTIONARY = "ispell-local-dictionary";

    /** The file of the user's own words. Nil means the program's own choice. */
    @Defvar
    static final String PERSONAL_DICTIONARY = "ispell-personal-dictionary";

    /** Further arguments for the spelling program. */
    @Defvar
    static final String EXTRA_ARGUMENTS = "ispell-extra-args";

    private static final double PATIENCE_SECONDS = 20;

    private final Lisp lisp;
    private final ChildProcesses childProcesses;
    private final Waiter waiter;
    private final ProcessEnvironment processEnvironment;
    private final FileNames fileNames;
    private final Programs programs;
    private final Map<List<String>, Session> sessions = new HashMap<>();

    /** Whether a word is right, and what may have been meant if it is not. */
    record Verdict(boolean correct, List<String> suggestions) {
        static final Verdict CORRECT = new Verdict(true, List.of());
    }

    /** One running program, with one dictionary. */
    final class Session {
        private final String program;
        private final LispProcess process;
        private final Map<String, Verdict> verdicts = new HashMap<>();
        /** The words that have been sent and not answered, in order. */
        private final Set<String> pending = new LinkedHashSet<>();

        private final StringBuilder unread = new StringBuilder();
        private Verdict answer = Verdict.CORRECT;
        private String complaint = "";
        private Runnable whenAnswered = () -> {};

        private Session(List<String> command) {
            program = FileNames.fileNameNondirectory(command.get(0));
            try (Restore pipes = lisp.bind("process-connection-type", NIL);
                    Restore directory = lisp.bind(Buffers.DEFAULT_DIRECTORY, "/")) {
                process = childProcesses.start("ispell", NIL, command);
            }
            setProcessCodingSystem(lisp, process, lisp.intern("utf-8-unix"), lisp.intern("utf-8-unix"));
            setProcessQueryOnExitFlag(lisp, process, NIL);
            setProcessFilter(lisp, process, new JavaFunction("ispell-filter", arguments -> {
                receive(arguments[1].toString());
                return NIL;
            }));
        }

        String program() {
            return program;
        }

        /** The verdict if it is known. Otherwise null, and the program is asked. */
        @Nullable
        Verdict peek(String word) {
            Verdict known = verdicts.get(word);
            // The caret keeps the line from being taken for a command.
            if (known == null && pending.add(word)) send("^" + word);
            return known;
        }

        /** The verdict, after waiting for it if need be. */
        Verdict check(String word) {
            if (peek(word) == null)
                waiter.until(Waiter.after(PATIENCE_SECONDS), () -> verdicts.containsKey(word) || !process.isLive());
            Verdict verdict = verdicts.get(word);
            if (verdict == null) throw failure();
            return verdict;
        }

        /** The action runs once, when no question is left unanswered. */
        void whenAnswered(Runnable action) {
            whenAnswered = action;
        }

        /** Takes the word as right until the program is restarted; if {@code lasting}, adds it to the personal dictionary. */
        void accept(String word, boolean lasting) {
            verdicts.keySet().removeIf(word::equalsIgnoreCase);
            verdicts.put(word, Verdict.CORRECT);
            send(lasting ? "*" + word + "\n#" : "@" + word);
        }

        private void send(String line) {
            if (!process.isLive()) throw failure();
            processSendString(lisp, process, line + "\n");
        }

        private LispError failure() {
            return LispError.error(program
                    + (process.isLive() ? " does not answer" : " has stopped")
                    + (complaint.isEmpty() ? "" : ": " + complaint));
        }

        private void receive(String text) {
            unread.append(text);
            for (int end; (end = unread.indexOf("\n")) >= 0; unread.delete(0, end + 1))
                readLine(unread.substring(0, end));
            if (!pending.isEmpty()) return;
            Runnable action = whenAnswered;
            whenAnswered = () -> {};
            action.run();
        }

        /** An answer is a line for each part of the word, and then an empty line. */
        private void readLine(String line) {
            if (line.isEmpty() && !pending.isEmpty()) {
                String word = pending.iterator().next();
                pending.remove(word);
                verdicts.putIfAbsent(word, answer);
                answer = Verdict.CORRECT;
            } else if (line.startsWith("& ") || line.startsWith("? ")) {
                answer = new Verdict(
                        false, List.of(line.substring(line.indexOf(": ") + 2).split(", ")));
            } else if (line.startsWith("# ")) {
                answer = new Verdict(false, List.of());
            } else if (!line.isEmpty() && "*+-@".indexOf(line.charAt(0)) < 0) {
                complaint = line;
            }
        }
    }

    Speller(
            Lisp lisp,
            ChildProcesses childProcesses,
            Waiter waiter,
            ProcessEnvironment processEnvironment,
            FileNames fileNames,
            Programs programs) {
        this.lisp = lisp;
        this.childProcesses = childProcesses;
        this.waiter = waiter;
        this.processEnvironment = processEnvironment;
        this.fileNames = fileNames;
        this.programs = programs;
    }

    /** The session for the current buffer's dictionary, which is started if need be. */
    Session session() {
        List<String> command = command(dictionary());
        Session session = sessions.get(command);
        if (session != null && session.process.isLive()) return session;
        try {
            session = started(command);
        } catch (LispError unusable) {
            if (!unusable.is(lisp, "error")) throw unusable;
            session = startedWithAnother(unusable);
        }
        sessions.put(command, session);
        return session;
    }

    private Session startedWithAnother(LispError firstFailure) {
        for (String name : alternatives()) {
            try {
                return started(command(name));
            } catch (LispError unusable) {
                if (!unusable.is(lisp, "error")) throw unusable;
            }
        }
        throw firstFailure;
    }

    /** With no language in the locale, Hunspell chooses nothing; English or whatever is installed then serves. */
    private List<String> alternatives() {
        String chosen = dictionary();
        if (chosen != null) return DictionaryNames.localesFor(chosen);
        for (String variable : List.of("DICTIONARY", "LC_ALL", "LC_MESSAGES", "LANG")) {
            String value = processEnvironment.get(variable);
            if (value == null || value.isEmpty()) continue;
            if (value.matches("C|C\\..*|POSIX")) break;
            return DictionaryNames.localesFor(value);
        }
        List<String> names = new ArrayList<>(List.of("en_US"));
        if (!FileNames.fileNameNondirectory(program()).contains("hunspell")) return names;
        try (Restore directory = lisp.bind(Buffers.DEFAULT_DIRECTORY, "/")) {
            for (Object line : toArray(processLinesIgnoreStatus(lisp, program(), "-D")))
                if (toText(line).matches("/[^:]*/(?!hyph_)[\\w-]+")) names.add(toText(line));
        }
        return names;
    }

    private Session started(List<String> command) {
        Session session = new Session(command);
        // One question shows at once whether the program has found its dictionary.
        try {
            session.check("a");
        } catch (LispError unusable) {
            deleteProcess(lisp, session.process);
            throw unusable;
        }
        return session;
    }

    /** The dictionary's name, or null for the program's own choice. */
    @Nullable
    String dictionary() {
        Object name = lisp.value(lisp.isTrue(LOCAL_DICTIONARY) ? LOCAL_DICTIONARY : DICTIONARY);
        return name == NIL || name.toString().equals("default") ? null : toText(name);
    }

    private List<String> command(@Nullable String dictionary) {
        String program = program();
        List<String> command = new ArrayList<>(List.of(program, "-a"));
        command.addAll(
                FileNames.fileNameNondirectory(program).contains("aspell")
                        ? List.of("--encoding=utf-8")
                        : List.of("-i", "utf-8"));
        if (dictionary != null) command.addAll(List.of("-d", dictionary));
        if (lisp.isTrue(PERSONAL_DICTIONARY))
            command.addAll(List.of("-p", fileNames.expand(lisp.textValue(PERSONAL_DICTIONARY))));
        for (Object argument : toArray(lisp.value(EXTRA_ARGUMENTS))) command.add(toText(argument));
        return command;
    }

    private String program() {
        boolean chosen = lisp.isTrue(PROGRAM);
        for (String name : chosen ? List.of(lisp.textValue(PROGRAM)) : List.of("hunspell", "aspell")) {
            String found = programs.findInstalled(name);
            if (found != null) return found;
        }
        throw LispError.userError(
                chosen
                        ? "The spelling program " + lisp.textValue(PROGRAM)
                                + " is not installed; see ispell-program-name"
                        : "Spelling needs Hunspell or Aspell, and neither is installed");
    }

    /** Return t if VALUE is nil or could be the name of an installed dictionary. */
    @Defun
    static boolean ispellDictionaryNameP(Object value) {
        return value == NIL
                || (value instanceof LispString name && name.toString().matches("\\w[\\w,-]*"));
    }

    /** Check this buffer against DICTIONARY; with GLOBAL, every buffer that has none of its own. */
    @Command("sUse new dictionary: \nP")
    void ispellChangeDictionary(String dictionary, @Opt boolean global) {
        String variable = global ? DICTIONARY : LOCAL_DICTIONARY;
        Object before = lisp.value(variable);
        lisp.set(variable, dictionary.isEmpty() ? NIL : dictionary);
        try {
            session();
        } catch (LispError unusable) {
            lisp.set(variable, before);
            throw unusable;
        }
        lisp.message((global ? "Global" : "Local") + " Ispell dictionary set to "
                + (dictionary.isEmpty() ? "default" : dictionary));
    }

    /** Stop the spelling program, and forget the words that were accepted for now. */
    @Command
    void ispellKillIspell() {
        for (Session session : sessions.values()) deleteProcess(lisp, session.process);
        sessions.clear();
        lisp.message("Ispell process killed");
    }
}
