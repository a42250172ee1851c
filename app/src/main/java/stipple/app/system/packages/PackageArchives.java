package stipple.app.system.packages;

import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

/** The lists of what the archives offer, which are kept in the user's package folder. */
@Feature("package")
final class PackageArchives {
    /** The archives, as (NAME . LOCATION). A location is an absolute folder or an https address. */
    @Defvar
    static final String ARCHIVES = "package-archives";
    /** Pairs (ARCHIVE . NUMBER). A package comes from the archive with the highest number; the default is 0. */
    @Defvar
    static final String PRIORITIES = "package-archive-priorities";
    /** Pairs (PACKAGE . ARCHIVE), for packages that may come from only one archive. */
    @Defvar
    static final String PINNED = "package-pinned-packages";
    /** What the archives offer: each name with its descriptions, the preferred one first. */
    @Defvar
    static final String CONTENTS = "package-archive-contents";

    private static final String INDEX = "archive-contents";

    private final Lisp lisp;
    private final FileSystems files;
    private final InstalledPackages installed;
    private final Lazy<Downloads> downloads;

    PackageArchives(Lisp lisp, FileSystems files, InstalledPackages installed, Lazy<Downloads> downloads) {
        this.lisp = lisp;
        this.files = files;
        this.installed = installed;
        this.downloads = downloads;
    }

    /** Read which packages are installed and on offer, and activate the installed ones unless NO-ACTIVATE. */
    @Command
    void packageInitialize(@Opt boolean noActivate) {
        if (noActivate) installed.scan();
        else InstalledPackages_Calls.packageActivateAll(lisp);
        read();
        lisp.set(InstalledPackages.INITIALIZED, T);
    }

    /** Fetch the list of each of `package-archives'. One that fails keeps its old list, and is named in a message. */
    @Command
    void packageRefreshContents(@Opt boolean async) {
        List<String> failures = new ArrayList<>();
        for (Object entry : toList(lisp.value(ARCHIVES))) {
            String archive = toText(car(entry));
            try {
                FileErrors.attempt("Fetching", () -> refresh(archive), toText(cdr(entry)));
            } catch (LispError error) {
                if (error.is(lisp, "quit")) throw error;
                failures.add("Failed to download ‘" + archive + "’ archive: " + error.message(lisp));
            }
        }
        read();
        if (!failures.isEmpty()) lisp.message(String.join("\n", failures));
        else if (!lisp.isTrue(ARCHIVES)) lisp.message("There are no archives; name one in package-archives");
        else if (!async) lisp.message("Package refresh done");
    }

    private void refresh(String archive) throws IOException {
        String index = indexOf(archive);
        Downloads.Download download = downloads.get().fetch(archive, locationOf(archive), INDEX, false);
        parse(archive, download.bytes());
        files.makePrivateDirectories(Names.parent(index));
        String fresh = index + "." + UUID.randomUUID();
        files.writeAt(fresh, 0, out -> out.write(download.bytes()));
        files.rename(fresh, index);
        if (download.isSigned()) files.writeAt(index + ".signed", 0, out -> {});
        else files.delete(index + ".signed");
    }

    /** The file of a package. If the archive's list was signed, this must be too. */
    byte[] fetch(Description wanted) throws IOException {
        String archive = Objects.requireNonNullElse(wanted.archive(), "");
        String file = wanted.fullName() + (isSymbol(wanted.kind(), "tar") ? ".tar" : ".el");
        return downloads
                .get()
                .fetch(archive, locationOf(archive), file, files.exists(indexOf(archive) + ".signed"))
                .bytes();
    }

    private String locationOf(String archive) {
        for (Object entry : toList(lisp.value(ARCHIVES)))
            if (toText(car(entry)).equals(archive)) return toText(cdr(entry));
        throw LispError.error("No archive ‘" + archive + "’ is in package-archives");
    }

    private String indexOf(String archive) {
        return installed.userFolder() + "/archives/" + Description.checkedName(archive) + "/" + INDEX;
    }

    /** Read the archives' lists, as last fetched, into `package-archive-contents'. */
    @Defun
    void packageReadAllArchiveContents() {
        read();
    }

    void read() {
        List<Description> all = new ArrayList<>();
        for (Object entry : toList(lisp.value(ARCHIVES))) {
            String archive = toText(car(entry));
            String index = indexOf(archive);
            if (files.isRegular(index))
                FileErrors.attempt("Reading", () -> all.addAll(parse(archive, files.read(index))), index);
        }
        all.removeIf(each -> !isFromItsPin(each));
        all.sort(Comparator.comparingLong(this::priority).reversed().thenComparing(Description.NEWEST_FIRST));
        Description.publish(lisp, CONTENTS, all);
    }

    private List<Description> parse(String archive, byte[] index) {
        Object form = Description.read(lisp, new String(index, StandardCharsets.UTF_8));
        if (!(form instanceof Cons) || !car(form).equals(1L))
            throw LispError.error("The list of packages is not in format 1");
        List<Description> offered = new ArrayList<>();
        for (Object entry : toList(cdr(form))) {
            Object fields = toLisp(append(lisp, cdr(entry), NIL));
            offered.add(new Description(
                    Description.checkedName(symbolName(car(entry))),
                    Version.of(lisp, car(fields)),
                    nth(2, fields) instanceof LispString summary ? summary.toString() : "",
                    Description.needs(lisp, cadr(fields)),
                    nth(3, fields),
                    archive,
                    null,
                    nth(4, fields)));
        }
        return offered;
    }

    private boolean isFromItsPin(Description description) {
        Object pin = assq(lisp.intern(description.name()), lisp.value(PINNED));
        return pin == NIL || toText(cdr(pin)).equals(description.archive());
    }

    private long priority(Description description) {
        for (Object entry : toList(lisp.value(PRIORITIES)))
            if (toText(car(entry)).equals(description.archive())) return toLong(cdr(entry));
        return 0;
    }

    /** Has the lists at hand, fetching them if that was never done. */
    void prepare() {
        if (!lisp.isTrue(CONTENTS)) read();
        if (!lisp.isTrue(CONTENTS) && lisp.isTrue(ARCHIVES)) PackageArchives_Calls.packageRefreshContents(lisp);
    }

    Optional<Description> best(String name, Version least) {
        return Description.named(lisp, CONTENTS, name).stream()
                .filter(each -> each.version().isAtLeast(least) && isFromItsPin(each) && installed.isAllowed(each))
                .findFirst();
    }

    /** What would replace a package that the user installed. */
    Optional<Description> upgradeOf(String name) {
        return installed.versionsOf(name).stream()
                .findFirst()
                .filter(installed::isUsers)
                .flatMap(present -> best(name, Version.ANY)
                        .filter(offer -> !present.version().isAtLeast(offer.version())));
    }
}
