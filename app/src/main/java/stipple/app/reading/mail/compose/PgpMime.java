package stipple.app.reading.mail.compose;

import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stipple.app.kit.gpg.Gpg;
import stipple.app.kit.gpg.GpgResult;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.Contents;

/** Signs and encrypts a MIME entity as RFC 3156 says. */
@Feature("mml-sec")
final class PgpMime {
    /** The keys to sign with, as a list of names or fingerprints. Nil means the key of the From address. */
    @Defvar
    static final String SIGNERS = "mml-secure-openpgp-signers";

    /** Non-nil means to encrypt to your own key too, so that you can read your copy. A list names the keys. */
    @Defvar
    static final String TO_SELF = "mml-secure-openpgp-encrypt-to-self";

    private static final Map<String, String> DIGESTS = Map.of(
            "1", "md5", "2", "sha1", "3", "ripemd160", "8", "sha256", "9", "sha384", "10", "sha512", "11", "sha224");
    private static final int ATTEMPTS = 3;

    private final Lisp lisp;
    private final Gpg gpg;
    private final Prompts prompts;

    PgpMime(Lisp lisp, Gpg gpg, Prompts prompts) {
        this.lisp = lisp;
        this.gpg = gpg;
        this.prompts = prompts;
    }

    String secure(String entity, Map<String, String> tag, MessageText message) throws IOException {
        if (!tag.getOrDefault("method", "pgpmime").equals("pgpmime"))
            throw LispError.userError("Only method=pgpmime is supported");
        return switch (String.valueOf(tag.get("mode"))) {
            case "sign" -> sign(entity, message);
            case "encrypt" -> encrypt(entity, message);
            case "signencrypt" -> encrypt(sign(entity, message), message);
            default -> throw LispError.userError("The mode of <#secure> must be sign, encrypt or signencrypt");
        };
    }

    /** The brackets make gpg match the whole address, and not any that contains it. */
    private static List<String> keysOf(String addresses) {
        return Mailboxes.bare(addresses).stream()
                .map(address -> "<" + address + ">")
                .toList();
    }

    private List<String> ownKeys(Object setting, MessageText message) {
        return setting instanceof Cons
                ? toList(setting).stream().map(key -> toText(key)).toList()
                : keysOf(message.get("From"));
    }

    private String sign(String entity, MessageText message) throws IOException {
        List<String> keys = ownKeys(lisp.value(SIGNERS), message);
        List<String> arguments = new ArrayList<>(List.of("--armor", "--detach-sign"));
        for (String key : keys) arguments.add("--local-user=" + key);
        Contents signed = out -> out.write(MimeParts.canonical(entity));
        GpgResult result = gpg.run(arguments, signed, null);
        if (result.has("INV_SGNR")) throw new IOException("No usable secret key for " + String.join(", ", keys));
        for (int attempt = 0; !result.succeeded() && attempt < ATTEMPTS; attempt++) {
            String prompt = "Passphrase to sign as " + String.join(", ", keys) + ": ";
            result = gpg.run(arguments, signed, toText(readPasswd(lisp, LispString.of(prompt))));
        }
        if (!result.succeeded() || !result.has("SIG_CREATED")) throw new IOException(result.complaint());
        String digests = result.status("SIG_CREATED").stream()
                .map(words -> "pgp-" + DIGESTS.getOrDefault(words.get(2), "unknown"))
                .distinct()
                .collect(Collectors.joining(","));
        return MimeParts.multipart(
                "signed; micalg=\"" + digests + "\";\n protocol=\"application/pgp-signature\"",
                List.of(
                        entity,
                        "Content-Type: application/pgp-signature; name=signature.asc\n\n" + armor(result.output())));
    }

    private String encrypt(String entity, MessageText message) throws IOException {
        List<String> keys = new ArrayList<>(keysOf(message.get("To", "Cc", "Bcc")));
        if (keys.isEmpty()) throw LispError.userError("There is no recipient to encrypt to");
        if (!keysOf(message.get("From")).containsAll(keysOf(message.get("Bcc")))
                && !prompts.yesOrNoP("Every recipient can see that the keys of Bcc were used; send anyway? "))
            throw LispError.userError("The message was not sent");
        if (lisp.isTrue(TO_SELF)) keys.addAll(ownKeys(lisp.value(TO_SELF), message));
        byte[] secret = gpg.encrypt(out -> out.write(MimeParts.canonical(entity)), keys, null, true);
        return MimeParts.multipart(
                "encrypted; protocol=\"application/pgp-encrypted\"",
                List.of(
                        "Content-Type: application/pgp-encrypted\n\nVersion: 1\n",
                        "Content-Type: application/octet-stream\n\n" + armor(secret)));
    }

    private static String armor(byte[] output) {
        return new String(output, StandardCharsets.UTF_8);
    }
}
