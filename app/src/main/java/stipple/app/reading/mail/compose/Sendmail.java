package stipple.app.reading.mail.compose;

import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import stipple.app.kit.pipe.ProgramPipe;
import stipple.app.kit.pipe.ProgramPipes;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.Waiter;

/** Sends mail through a program such as sendmail or msmtp. */
@Feature("sendmail")
@Provides
final class Sendmail {
    /** The program that `sendmail-send-it' runs. */
    @Defvar("\"sendmail\"")
    static final String PROGRAM = "sendmail-program";

    /** More arguments for `sendmail-program'. */
    @Defvar
    static final String ARGUMENTS = "message-sendmail-extra-arguments";

    /** Non-nil means not to give `sendmail-program' the sender with -f. */
    @Defvar
    static final String NO_SENDER = "message-sendmail-f-is-evil";

    private static final String USUAL_PLACE = "/usr/sbin/sendmail";
    private static final double PATIENCE_SECONDS = 300;

    private final Lisp lisp;
    private final Buffers buffers;
    private final ProgramPipes pipes;
    private final Deliveries deliveries;

    Sendmail(Lisp lisp, Buffers buffers, ProgramPipes pipes, Deliveries deliveries) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.pipes = pipes;
        this.deliveries = deliveries;
    }

    /** Send the encoded message in the current buffer with `sendmail-program'. */
    @Defun({"sendmail-send-it", "message-send-mail-with-sendmail"})
    void sendmailSendIt() {
        Outgoing mail = Outgoing.mailIn(lisp, buffers.current());
        List<String> words = new ArrayList<>(List.of("-oi"));
        for (Object extra : toList(lisp.value(ARGUMENTS))) words.add(toText(extra));
        if (!lisp.isTrue(NO_SENDER)) words.addAll(List.of("-f", mail.sender()));
        words.add("--");
        words.addAll(mail.recipients());
        String program = lisp.textValue(PROGRAM);
        boolean isOffPath = program.equals("sendmail") && executableFind(lisp, program) == null;
        ProgramPipes.Starter starter = pipes.prepare(isOffPath ? USUAL_PLACE : program, words);
        deliveries.submit(() -> {
            long deadline = Waiter.after(PATIENCE_SECONDS);
            try (ProgramPipe pipe = starter.start(out -> out.write(mail.text().getBytes(StandardCharsets.UTF_8)))) {
                pipe.collect(() -> {
                    if (System.nanoTime() > deadline) throw LispError.error(program + " did not finish");
                });
                if (!pipe.succeeded()) throw new IOException(program + " failed: " + pipe.errors());
            }
        });
    }
}
