package stipple.app.system.archive;

import static stipple.core.buffer.primitives.BufferText_Calls.bufferSubstringNoProperties;
import static stipple.core.buffer.primitives.BufferText_Calls.deleteRegion;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import stipple.app.kit.gpg.Gpg;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Values;

/** Encrypts and decrypts strings and regions with gpg. */
@Feature("epa")
@Provides(also = "epg")
final class EncryptedText {
    private static final String CONTEXT = "epg-context";

    private final Lisp lisp;
    private final Gpg gpg;
    private final Caret caret;

    EncryptedText(Lisp lisp, Gpg gpg, Caret caret) {
        this.lisp = lisp;
        this.gpg = gpg;
        this.caret = caret;
    }

    /** Replace the text from START to END by its armored encryption to the list of RECIPIENTS, or with none to a passphrase. */
    @Command(
            "(list (region-beginning) (region-end) (split-string (read-string \"Recipients (none for a passphrase): \") \",\" t \" +\"))")
    void epaEncryptRegion(long start, long end, Object recipients) {
        replace(
                start,
                end,
                encrypt(bufferSubstringNoProperties(lisp, start, end).toString(), recipients));
    }

    /** Replace the armored text from START to END by what it decrypts to. */
    @Command("*r")
    void epaDecryptRegion(long start, long end) {
        replace(
                start,
                end,
                decrypt(bufferSubstringNoProperties(lisp, start, end).toString()));
    }

    /** Return a context for `epg-encrypt-string' and `epg-decrypt-string'. It stands for OpenPGP with armor. */
    @Defun
    @Feature("epg")
    Object epgMakeContext() {
        return list(lisp.intern(CONTEXT));
    }

    /** In CONTEXT, return the armored encryption of TEXT to the list of RECIPIENTS, or with none to a passphrase. */
    @Defun
    @Feature("epg")
    String epgEncryptString(Object context, String text, Object recipients) {
        check(context);
        return encrypt(text, recipients);
    }

    /** In CONTEXT, return what the armored TEXT decrypts to. */
    @Defun
    @Feature("epg")
    String epgDecryptString(Object context, String text) {
        check(context);
        return decrypt(text);
    }

    private static void check(Object context) {
        if (!isForm(context, CONTEXT)) throw LispError.wrongType("epg-context-p", context);
    }

    private String encrypt(String text, Object recipients) {
        List<String> keys = toList(recipients).stream().map(Values::toText).toList();
        String passphrase = keys.isEmpty() ? gpg.newPassphrase("the text") : null;
        try {
            byte[] armored =
                    gpg.encrypt(out -> out.write(text.getBytes(StandardCharsets.UTF_8)), keys, passphrase, true);
            return new String(armored, StandardCharsets.US_ASCII);
        } catch (IOException failure) {
            throw LispError.error("Cannot encrypt: " + failure.getMessage());
        }
    }

    private String decrypt(String text) {
        try {
            return new String(
                    gpg.decrypt(text.getBytes(StandardCharsets.UTF_8), "the text")
                            .output(),
                    StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw LispError.error("Cannot decrypt: " + failure.getMessage());
        }
    }

    private void replace(long start, long end, String text) {
        deleteRegion(lisp, start, end);
        caret.goTo(Math.min(start, end));
        caret.insert(text);
    }
}
