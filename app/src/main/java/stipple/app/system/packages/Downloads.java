package stipple.app.system.packages;

import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.gpg.Gpg;
import stipple.app.kit.gpg.GpgResult;
import stipple.app.kit.http.Fetcher;
import stipple.app.kit.http.WebRequest;
import stipple.app.kit.http.WebResponse;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Waiter;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Fetches a file of an archive, and checks its signature. */
@Feature("package")
final class Downloads {
    /** Whether signatures are checked: `allow-unsigned' where the archive has them, t always, nil never. */
    @Defvar("allow-unsigned")
    static final String CHECK = "package-check-signature";
    /** The names of archives whose signatures are not checked. */
    @Defvar
    static final String UNSIGNED = "package-unsigned-archives";

    private static final String GPG_HOME = "epg-gpg-home-directory";
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

    @SuppressWarnings("ArrayRecordComponent") // Downloads are never compared.
    record Download(byte[] bytes, boolean isSigned) {}

    private final Lisp lisp;
    private final FileSystems files;
    private final FileNames names;
    private final Waiter waiter;
    private final Lazy<Fetcher> fetcher;
    private final Lazy<Gpg> gpg;

    Downloads(Lisp lisp, FileSystems files, FileNames names, Waiter waiter, Lazy<Fetcher> fetcher, Lazy<Gpg> gpg) {
        this.lisp = lisp;
        this.files = files;
        this.names = names;
        this.waiter = waiter;
        this.fetcher = fetcher;
        this.gpg = gpg;
    }

    /** The folder with the keys that archives may sign with. Nil means your own keyring. */
    @Defvar
    String packageGnupghomeDir() {
        return lisp.textValue("package-user-dir") + "/gnupg";
    }

    Download fetch(String archive, String location, String file, boolean mustBeSigned) throws IOException {
        String place = location + (location.endsWith("/") ? "" : "/") + file;
        byte[] bytes = get(place);
        if (bytes == null) throw new IOException("The archive has no " + file);
        if (!lisp.isTrue(CHECK)
                || toList(lisp.value(UNSIGNED)).stream()
                        .anyMatch(name -> toText(name).equals(archive))) return new Download(bytes, false);
        byte[] signature = get(place + ".sig");
        if (signature != null) verify(file, bytes, signature);
        else if (mustBeSigned || !isSymbol(lisp.value(CHECK), "allow-unsigned"))
            throw new IOException(file + " is not signed");
        return new Download(bytes, signature != null);
    }

    /** Null if there is no such file. */
    private byte @Nullable [] get(String place) throws IOException {
        if (place.startsWith("/") || place.startsWith("~"))
            return files.exists(names.expand(place)) ? files.read(names.expand(place)) : null;
        if (!place.startsWith("https://") && !isLoopback(place))
            throw new IOException("An archive must be an absolute folder or an https address");
        AtomicReference<WebResponse> answer = new AtomicReference<>();
        AtomicReference<String> failure = new AtomicReference<>();
        Fetcher.Fetch fetch = fetcher.get().start(WebRequest.get(place), answer::set, failure::set);
        try {
            waiter.until(Long.MAX_VALUE, fetch::isOver);
        } finally {
            fetch.cancel();
        }
        WebResponse response = answer.get();
        if (response == null) throw new IOException(failure.get());
        if (response.status() == 404) return null;
        if (response.status() != 200)
            throw new IOException("The server answered " + response.status() + " for " + place);
        return response.body();
    }

    private static boolean isLoopback(String place) {
        try {
            return place.startsWith("http://")
                    && LOOPBACK.contains(String.valueOf(URI.create(place).getHost()));
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    private void verify(String file, byte[] bytes, byte[] signature) throws IOException {
        String detached = toText(makeTempFile(lisp, "package-signature"));
        try {
            files.writeAt(detached, 0, out -> out.write(signature));
            GpgResult result = runGpg(List.of("--verify", "--", detached, "-"), bytes);
            if (result.has("BADSIG")) throw new IOException("The signature of " + file + " is bad");
            if (!result.has("GOODSIG"))
                throw new IOException("The signature of " + file + " cannot be checked: "
                        + (result.has("NO_PUBKEY")
                                ? "add the archive's key with package-import-keyring"
                                : result.complaint()));
        } finally {
            files.delete(detached);
        }
    }

    /** Trust the keys in FILE to sign packages. */
    @Command("fKeyring to import: ")
    void packageImportKeyring(String file) {
        FileErrors.attempt(
                "Importing keys",
                () -> {
                    GpgResult result = runGpg(List.of("--import"), files.read(names.expand(file)));
                    if (!result.has("IMPORT_OK")) throw new IOException(result.complaint());
                },
                file);
        lisp.message("Imported the keys of " + file);
    }

    private GpgResult runGpg(List<String> arguments, byte[] input) throws IOException {
        Object home = lisp.value("package-gnupghome-dir");
        if (home != NIL) files.makePrivateDirectories(names.expand(toText(home)));
        try (Restore keyring = lisp.bind(GPG_HOME, home == NIL ? lisp.value(GPG_HOME) : home)) {
            return gpg.get()
                    .run(
                            Stream.concat(Stream.of("--no-autostart"), arguments.stream())
                                    .toList(),
                            out -> out.write(input),
                            null);
        }
    }
}
