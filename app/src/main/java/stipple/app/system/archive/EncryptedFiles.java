package stipple.app.system.archive;

import static stipple.core.file.io.FileReading_Calls.autoEncryptionMode;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.gpg.Gpg;
import stipple.app.kit.gpg.GpgResult;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.io.Envelope;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.Secrets;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Values;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;

/** Reads and writes .gpg files, each locked again in the way in which it was found. */
@Feature("epa-file")
@Provides(also = "epa-hook")
final class EncryptedFiles {
    /** The key, or the list of keys, that the buffer's file is encrypted to. Nil keeps those that it had. */
    @Defvar(local = true, permanent = true, safe = "stringp")
    static final String ENCRYPT_TO = "epa-file-encrypt-to";

    /** Non-nil remembers a file's passphrase from its first save until the editor exits. */
    @Defvar
    static final String CACHES = "epa-file-cache-passphrase-for-symmetric-encryption";

    private static final String HIDDEN_KEY = "0000000000000000";

    private record Lock(List<String> keys, boolean hasPassphrase, boolean armored) {}

    private final Lisp lisp;
    private final Gpg gpg;
    private final Prompts prompts;
    private final Secrets secrets;
    private final FileReading reading;
    private final Map<String, Lock> locks = new HashMap<>();
    private final Map<String, String> passphrases = new HashMap<>();

    EncryptedFiles(Lisp lisp, Gpg gpg, Prompts prompts, Secrets secrets, FileReading reading) {
        this.reading = reading;
        this.lisp = lisp;
        this.gpg = gpg;
        this.prompts = prompts;
        this.secrets = secrets;
    }

    /** Decrypt and encrypt .gpg files, as is the default. */
    @Command
    void epaFileEnable() {
        autoEncryptionMode(lisp, 1L);
    }

    /** Read and write .gpg files as they are. */
    @Command
    void epaFileDisable() {
        autoEncryptionMode(lisp, -1L);
    }

    /** Choose the keys that this buffer's file is encrypted to from its next save; with none, it gets a passphrase. */
    @Command
    void epaFileSelectKeys() {
        if (!lisp.isTrue(Buffers.FILE_NAME)) throw LispError.userError("This buffer is not visiting a file");
        String file = lisp.textValue(Buffers.FILE_NAME);
        FileErrors.attempt("Listing keys", () -> locks.put(file, askLock()), file);
        passphrases.remove(file);
        lisp.setLocal(ENCRYPT_TO, NIL);
    }

    Envelope envelope(String file) {
        return new Envelope() {
            @Override
            public boolean recognises(byte[] start) {
                return start.length > 0;
            }

            @Override
            public InputStream unwrap(InputStream source) throws IOException {
                try (source) {
                    return new ByteArrayInputStream(decrypt(source.readAllBytes(), file));
                }
            }

            @Override
            public Contents wrap(Contents plain) {
                try {
                    byte[] encrypted = encrypt(plain, file);
                    return out -> out.write(encrypted);
                } catch (IOException failure) {
                    throw FileErrors.of("Encrypting", failure, file);
                }
            }

            @Override
            public double greatestRatio() {
                return 0;
            }
        };
    }

    private byte[] decrypt(byte[] data, String file) throws IOException {
        GpgResult result = gpg.decrypt(data, FileNames.fileNameNondirectory(file));
        List<String> keys = result.status("ENC_TO").stream()
                .flatMap(words -> words.stream().limit(1))
                .toList();
        if (keys.contains(HIDDEN_KEY)) locks.remove(file);
        else locks.put(file, new Lock(keys, keys.isEmpty() || result.has("NEED_PASSPHRASE_SYM"), data[0] == '-'));
        byte[] plain = result.output();
        Envelope compression = compressionOf(file);
        if (compression != null && Unwrapping.isWrapped(compression, plain))
            plain = Unwrapping.unwrapped(compression, plain);
        note(plain);
        return plain;
    }

    private byte[] encrypt(Contents plain, String file) throws IOException {
        Lock lock = locks.get(file);
        if (lisp.isTrue(ENCRYPT_TO))
            lock = new Lock(
                    toList(lisp.value(ENCRYPT_TO) instanceof Cons keys ? keys : list(lisp.value(ENCRYPT_TO))).stream()
                            .map(Values::toText)
                            .toList(),
                    false,
                    lock != null && lock.armored());
        if (lock == null) lock = askLock();
        String passphrase = null;
        if (lock.hasPassphrase()) {
            if (lisp.isTrue(CACHES)) passphrase = passphrases.get(file);
            if (passphrase == null) passphrase = gpg.newPassphrase(FileNames.fileNameNondirectory(file));
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        plain.writeTo(text);
        note(text.toByteArray());
        Envelope compression = compressionOf(file);
        byte[] encrypted = gpg.encrypt(
                compression == null ? text::writeTo : compression.wrap(text::writeTo),
                lock.keys(),
                passphrase,
                lock.armored());
        locks.put(file, lock);
        if (passphrase != null && lisp.isTrue(CACHES)) passphrases.put(file, passphrase);
        return encrypted;
    }

    /** That of a name such as a.tar.gz.gpg. */
    private @Nullable Envelope compressionOf(String file) {
        String inner = WrappedNames.unwrapped(FileNames.fileNameSansVersions(file, false));
        return WrappedNames.compression(inner) == null ? null : reading.envelopeOf(inner);
    }

    private void note(byte[] plain) {
        secrets.note(TextDecoder.decode(plain, Coding.UNDECIDED).text());
    }

    private Lock askLock() throws IOException {
        List<String> known = gpg.recipients();
        List<String> keys = new ArrayList<>();
        while (!known.isEmpty()) {
            String prompt =
                    keys.isEmpty() ? "Encrypt to key (none for a passphrase): " : "And to key (none to finish): ";
            String key = toText(prompts.completingRead(prompt, listOf(known)));
            if (key.isEmpty()) break;
            keys.add(key);
        }
        return new Lock(keys, keys.isEmpty(), false);
    }
}
