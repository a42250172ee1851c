package stipple.app.launch.daemon;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.Terminal;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.tty.device.LentTerminal;
import stipple.tty.device.Negotiation;

/**
 * The way to the launcher script, which lends its terminal and waits. The script's words end in NUL: its process id,
 * its request, and then "resized", "stopping", "resumed" or "leaving" for each signal, or "watch-size". The daemon's are lines: a
 * greeting, and then "declined", "undo SEQUENCE", "stop" or "exit STATUS COMPLAINT". The other half is in bin/stipple.
 */
final class ShellLink implements Link, LentTerminal.Lender {
    private static final String GREETING = "stipple shell 1";
    private static final int LONGEST_COMPLAINT = 4000;

    private final InputStream said;
    private final OutputStream answers;
    private @Nullable ShellProcess process;
    private @Nullable LentTerminal terminal;

    /** Once the script has its last answer, the line may be another's. */
    private boolean over;

    ShellLink(InputStream said, OutputStream answers) {
        this.said = said;
        this.answers = answers;
    }

    /** Reads the script's request. Returns it with the terminal's variables, whether or not there is a terminal. */
    Request greet() throws IOException {
        answer(GREETING);
        process = new ShellProcess(number());
        String directory = word();
        java.util.Map<String, String> variables = new java.util.HashMap<>();
        for (String setting = word(); setting.contains("="); setting = word())
            variables.put(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        List<String> arguments = new ArrayList<>();
        for (long left = number(); left > 0; left--) arguments.add(word());
        return new Request(directory, arguments, Request.describeTerminal(variables));
    }

    ShellProcess process() {
        return Objects.requireNonNull(process);
    }

    /** Opens the script's terminal, and tells the script how to put it right if the daemon dies. */
    void borrowTerminal(EventQueue queue, Request request) throws IOException {
        if (!process().canLendTerminal()) throw new IOException("the script has no terminal to lend");
        terminal = LentTerminal.open(queue, request.terminal(), process().terminal(), this);
        answer("undo " + Negotiation.exitSequence(request.terminal()));
    }

    /** Sends the script to the socket, and returns when it has left the line. */
    void decline() throws IOException {
        answerLast("declined");
        said.transferTo(OutputStream.nullOutputStream());
    }

    @Override
    public boolean offersTerminal() {
        return terminal != null;
    }

    @Override
    public Terminal openTerminal() {
        LentTerminal lent = Objects.requireNonNull(terminal);
        lent.begin();
        return lent;
    }

    @Override
    public void awaitDeparture() {
        try {
            while (true) obey(word());
        } catch (IOException departed) {
            if (terminal != null) terminal.withdraw();
            end();
        }
    }

    private void obey(String signal) throws IOException {
        LentTerminal lent = terminal;
        if (signal.equals("leaving")) {
            if (lent != null) lent.withdraw();
            answerLast("exit 1 ");
        } else if (signal.equals("stopping")) {
            if (lent != null) lent.suspend();
            else stop();
        } else if (lent != null) {
            if (signal.equals("resumed")) lent.resume();
            else if (signal.equals("watch-size")) lent.watchSize();
            else lent.checkSize();
        }
    }

    @Override
    public void finish(int status, byte[] unusedPrinted, String complaint) throws IOException {
        if (terminal != null) terminal.close();
        String line = PrintingCommand.printable(complaint).replace('\n', ' ');
        answerLast("exit " + status + " " + line.substring(0, Math.min(line.length(), LONGEST_COMPLAINT)));
    }

    @Override
    public boolean isInForeground() {
        return process().isInForeground();
    }

    @Override
    public void stop() {
        try {
            answer("stop");
        } catch (IOException lost) {
            end();
        }
    }

    private synchronized void answer(String line) throws IOException {
        if (!over) answers.write(Complaints.bytesOf(line + "\n"));
    }

    private synchronized void answerLast(String line) throws IOException {
        answer(line);
        end();
    }

    private synchronized void end() {
        over = true;
    }

    private long number() throws IOException {
        try {
            return Long.parseLong(word());
        } catch (NumberFormatException malformed) {
            throw new IOException("malformed request", malformed);
        }
    }

    private String word() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int b = said.read(); b != 0; b = said.read()) {
            if (b < 0) throw new EOFException();
            bytes.write(b);
        }
        return TextDecoder.decode(bytes.toByteArray(), Coding.UTF_8_UNIX).text().toString();
    }
}
