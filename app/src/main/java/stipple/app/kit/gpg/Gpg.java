package stipple.app.kit.gpg;

import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.pipe.ProgramPipe;
import stipple.app.kit.pipe.ProgramPipes;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.Contents;

/** Runs the user's gpg through pipes, so that neither text nor passphrases reach a file or a command line. */
@Feature("epg-config")
public final class Gpg {
    /** The program that encrypts and decrypts. */
    @Defvar("\"gpg\"")
    static final String PROGRAM = "epg-gpg-program";

    /** The directory of gpg's keys and settings. Nil leaves that to gpg. */
    @Defvar
    static final String HOME = "epg-gpg-home-directory";

    private static final int ATTEMPTS = 3;
    private static final String UNTRUSTED_KEY = "10";

    private final Lisp lisp;
    private final ProgramPipes pipes;
    private final Prompts prompts;
    private final FileNames names;

    Gpg(Lisp lisp, ProgramPipes pipes, Prompts prompts, FileNames names) {
        this.lisp = lisp;
        this.pipes = pipes;
        this.prompts = prompts;
        this.names = names;
    }

    /** Runs gpg once, and never lets it look for keys on the network. Without a passphrase, needing one is a failure. */
    public GpgResult run(List<String> arguments, Contents input, @Nullable String passphrase) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "--batch",
                "--no-tty",
                "--status-fd=2",
                "--no-auto-key-retrieve",
                "--no-auto-key-locate",
                "--no-symkey-cache",
                "--output=-"));
        if (lisp.isTrue(HOME)) words.add("--homedir=" + names.expand(lisp.textValue(HOME)));
        words.addAll(
                passphrase == null
                        ? List.of("--pinentry-mode=error")
                        : List.of("--pinentry-mode=loopback", "--passphrase-fd=0"));
        words.addAll(arguments);
        if (passphrase != null && passphrase.contains("\n")) throw new IOException("A passphrase must be one line");
        try (ProgramPipe gpg = pipes.prepare(lisp.textValue(PROGRAM), words).start(out -> {
            if (passphrase != null) out.write((passphrase + "\n").getBytes(StandardCharsets.UTF_8));
            input.writeTo(out);
        })) {
            byte[] output = gpg.collect(lisp::pollQuit);
            return new GpgResult(gpg.succeeded(), output, gpg.errors());
        }
    }

    /** Decrypts, asking for a passphrase if gpg's agent has none. {@code what} names the data in the prompt. */
    public GpgResult decrypt(byte[] data, String what) throws IOException {
        List<String> arguments = List.of("--decrypt");
        GpgResult result = run(arguments, out -> out.write(data), null);
        boolean isLocked = result.has("NEED_PASSPHRASE_SYM")
                || result.status("ENC_TO").size() > result.status("NO_SECKEY").size()
                || result.has("KEY_CONSIDERED");
        for (int attempt = 0; isLocked && !isDecrypted(result) && attempt < ATTEMPTS; attempt++) {
            String prompt = (attempt > 0 ? "That did not open it.  " : "") + "Passphrase for " + what + ": ";
            result = run(arguments, out -> out.write(data), toText(readPasswd(lisp, LispString.of(prompt))));
        }
        if (!isDecrypted(result))
            throw new IOException(
                    result.has("DECRYPTION_FAILED") || !result.succeeded()
                            ? result.complaint()
                            : "It is not encrypted");
        return result;
    }

    /** The exit status is no guide, since a signature by an unknown key makes it a failure. */
    private static boolean isDecrypted(GpgResult result) {
        return result.has("DECRYPTION_OKAY") && !result.has("DECRYPTION_FAILED") && !result.has("BADMDC");
    }

    /** Asks twice for a passphrase to encrypt with. */
    public String newPassphrase(String what) {
        String passphrase = toText(readPasswd(lisp, LispString.of("Passphrase to encrypt " + what + ": "), true));
        if (passphrase.isEmpty()) throw LispError.userError("The passphrase is empty; nothing was written");
        return passphrase;
    }

    /** Encrypts to the keys, the passphrase or both. It asks before using a key that is not known to be its owner's. */
    public byte[] encrypt(Contents plain, List<String> keys, @Nullable String passphrase, boolean armored)
            throws IOException {
        List<String> arguments = new ArrayList<>(List.of(armored ? "--armor" : "--no-armor"));
        for (String key : keys) arguments.add("--recipient=" + key);
        if (!keys.isEmpty()) arguments.add("--encrypt");
        if (passphrase != null) arguments.add("--symmetric");
        GpgResult result = run(arguments, plain, passphrase);
        if (result.status("INV_RECP").stream().anyMatch(words -> words.indexOf(UNTRUSTED_KEY) == 0)
                && prompts.yesOrNoP("Not every key of " + String.join(", ", keys) + " is trusted; use them anyway? ")) {
            arguments.add("--trust-model=always");
            result = run(arguments, plain, passphrase);
        }
        if (!result.succeeded())
            throw new IOException(
                    result.has("INV_RECP")
                            ? "No usable key for "
                                    + String.join(
                                            " ",
                                            result.status("INV_RECP").get(0).stream()
                                                    .skip(1)
                                                    .toList())
                            : result.complaint());
        return result.output();
    }

    /** The user names of the public keys that can encrypt. */
    public List<String> recipients() throws IOException {
        byte[] listing =
                run(List.of("--with-colons", "--list-keys"), out -> {}, null).output();
        List<String> users = new ArrayList<>();
        boolean encrypts = false;
        for (String line : new String(listing, StandardCharsets.UTF_8).lines().toList()) {
            String[] fields = line.split(":", -1);
            if (fields[0].equals("pub")) encrypts = fields.length > 11 && fields[11].contains("E");
            if (encrypts && fields[0].equals("uid") && fields.length > 9) users.add(fields[9].replace("\\x3a", ":"));
        }
        return users;
    }
}
