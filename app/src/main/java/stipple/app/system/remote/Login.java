package stipple.app.system.remote;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import stipple.app.system.remote.FrameReader.Packet;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.Launch;

/** Opens connections. A shell on this machine starts the first hop, the shell that it reaches the next, and so on. */
final class Login {
    private static final long POLL_MILLIS = 20;

    private final Lisp lisp;
    private final BackEnds backEnds;
    private final ProcessEnvironment environment;

    Login(Lisp lisp, BackEnds backEnds, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.backEnds = backEnds;
        this.environment = environment;
    }

    /** Returns a connection whose far end is ready for requests. */
    ShellLink open(List<Hop> hops) throws IOException {
        check(hops);
        String unique = randomWord();
        // It runs only a line of ours, and so never an answer that was meant for a prompt.
        String shell = "printf \"\\n%s ready 0 \\n\" " + unique + "; IFS= read -r line; case $line in unique=" + unique
                + "*) eval \"$line\";; esac";
        Launch launch = new Launch(List.of("/bin/sh", "-c", shell), "/")
                .variables(environment.all())
                .inOwnSession()
                .withDefaultSignals();
        ShellLink link = new ShellLink(backEnds.local().launcher().start(launch), unique);
        boolean done = false;
        try {
            awaitShell(link, null);
            for (int i = 0; i < hops.size(); i++) {
                link.sendLine("unique=" + unique + "; " + ShellWords.running(command(hops.get(i), shell, i == 0)));
                awaitShell(link, hops.get(i));
            }
            // Unlike the first mark, this one is on no command line, so no file or output can hold it.
            String mark = randomWord();
            link.useMark(mark);
            StringBuilder server = new StringBuilder("unset line mark; mark=" + mark + "\n");
            for (String part : List.of("start", "files", "changes", "programs")) server.append(ShellWords.script(part));
            link.sendLine("unique=" + unique + "; " + ShellWords.running(server + "serve"));
            awaitShell(link, null);
            done = true;
            return link;
        } finally {
            if (!done) link.drop();
        }
    }

    private static String randomWord() {
        return UUID.randomUUID().toString().replace("-", "");
    }

    /** A name must not become an option, nor a command where ssh's configuration puts it into one. */
    private void check(List<Hop> hops) throws IOException {
        String here = environment.systemName();
        for (Hop hop : hops) {
            if (!hop.host().matches("[\\p{L}\\p{N}_:][\\p{L}\\p{N}_.:%+-]*"))
                throw new IOException("Invalid host name " + hop.host());
            if (!hop.user().matches("(?!-)[\\p{L}\\p{N}_.@+\\\\-]*"))
                throw new IOException("Invalid user name " + hop.user());
            if (!hop.changesUser()) here = hop.host();
            else if (!List.of(here, "localhost", "127.0.0.1", "::1").contains(hop.host())
                    || !hop.port().isEmpty())
                throw new IOException(hop.method() + " cannot reach another host; use /ssh:" + hop.host() + "|"
                        + hop.method() + "::");
        }
    }

    private static String command(Hop hop, String shell, boolean isFirst) throws IOException {
        String user = ShellWords.quoted(hop.user());
        String direct = "/bin/sh -c " + ShellWords.quoted(shell);
        String throughLoginShell = ShellWords.quoted("exec " + direct);
        if (hop.method().equals("sudo")) return "exec sudo -S -p 'Password of %p: ' -H -u " + user + " -- " + direct;
        if (hop.method().equals("su")) return "exec su - " + user + " -c " + throughLoginShell;
        return "set -- -T -e none" + (isFirst ? " -o RemoteCommand=none" : "")
                + (hop.user().isEmpty() ? "" : " -l " + user)
                + (hop.port().isEmpty() ? "" : " -p " + hop.port()) + " -- " + ShellWords.quoted(hop.host()) + " "
                + throughLoginShell + "\n" + ShellWords.script("askpass");
    }

    private void awaitShell(ShellLink link, @Nullable Hop hop) throws IOException {
        long deadline = deadline();
        String before = "";
        while (true) {
            Packet notice = nextNotice(link);
            String complaints = link.complaints();
            if (notice != null && notice.kind().equals("ready")) break;
            if (notice != null && notice.kind().equals(ShellLink.LOST)) throw new IOException(link.cause());
            if (notice != null) {
                answerSsh(link, notice.text());
                deadline = deadline();
            } else if (hop != null
                    && hop.changesUser()
                    && complaints.equals(before)
                    && complaints.matches("(?s).*[:：] ?")) {
                link.forgetComplaints();
                String prompt = complaints
                        .strip()
                        .lines()
                        .reduce((earlier, later) -> later)
                        .orElse("");
                String retry = complaints.strip().contains("\n")
                        ? complaints.strip().lines().findFirst().orElse("") + " "
                        : "";
                answer(link, readPasswd(lisp, LispString.of("[" + hop + "] " + retry + prompt + " ")));
                deadline = deadline();
            } else if (System.nanoTime() - deadline > 0) {
                throw new IOException("No answer within " + TrampOptions.TIMEOUT + " seconds");
            }
            before = complaints;
        }
        link.forgetComplaints();
    }

    private @Nullable Packet nextNotice(ShellLink link) throws IOException {
        lisp.pollQuit();
        if (lisp.isTrue("quit-flag")) throw new IOException("Interrupted");
        try {
            return link.notices().poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new EditorExit(1);
        }
    }

    private long deadline() {
        return System.nanoTime() + (long) (Math.min(1e6, toDouble(lisp.value(TrampOptions.TIMEOUT))) * 1e9);
    }

    private void answerSsh(ShellLink link, String question) {
        String text = question.substring(question.indexOf(' ') + 1)
                        .replace('\037', '\n')
                        .replace("\r", "")
                        .strip() + " ";
        try (Restore nested = lisp.bind("enable-recursive-minibuffers", T)) {
            if (question.startsWith("none ")) lisp.message(text);
            else if (question.startsWith("confirm ") || text.contains("(yes/no"))
                link.sendLine(yesOrNoP(lisp, text.replaceFirst(" ?\\(yes/no[^)]*\\)", "")) ? "yes" : "no");
            else answer(link, readPasswd(lisp, LispString.of(text)));
        }
    }

    private static void answer(ShellLink link, @Nullable Object secret) {
        link.sendLine(toText(toLisp(secret)).lines().findFirst().orElse(""));
    }
}
