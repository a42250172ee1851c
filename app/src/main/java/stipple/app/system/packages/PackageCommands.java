package stipple.app.system.packages;

import static stipple.core.buffer.primitives.BufferText_Calls.bufferString;
import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.lisp.builtin.ListFunctions_Calls.remq;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** The commands that install, upgrade and delete packages. */
@Feature("package")
final class PackageCommands {
    /** The packages that you asked for, as against those that others need. `package-autoremove' keeps them. */
    @Defvar
    static final String SELECTED = "package-selected-packages";

    /** Functions run when installing or deleting has changed `package-selected-packages'. */
    @Defvar("(package--save-selection)")
    static final String SELECTION_HOOK = "package--selection-hook";

    private final Lisp lisp;
    private final FileSystems files;
    private final FileNames names;
    private final Prompts prompts;
    private final InstalledPackages installed;
    private final PackageArchives archives;
    private final Installer installer;

    PackageCommands(
            Lisp lisp,
            FileSystems files,
            FileNames names,
            Prompts prompts,
            InstalledPackages installed,
            PackageArchives archives,
            Installer installer) {
        this.lisp = lisp;
        this.files = files;
        this.names = names;
        this.prompts = prompts;
        this.installed = installed;
        this.archives = archives;
        this.installer = installer;
    }

    /** Install PKG, a name or a description, with what it needs. Unless DONT-SELECT, add it to `package-selected-packages'. */
    @Command(reader = "readOffered")
    void packageInstall(Object pkg, @Opt boolean dontSelect) {
        String name = installed.nameOf(pkg);
        if (InstalledPackages_Calls.packageInstalledP(lisp, pkg)) lisp.message("‘" + name + "’ is already installed");
        else installer.install(pkg instanceof Symbol ? offer(name) : Description.of(lisp, pkg), null);
        if (!dontSelect) select(name);
    }

    private Description offer(String name) {
        archives.prepare();
        return archives.best(name, Version.ANY)
                .orElseThrow(() -> LispError.error("Package ‘" + name + "’ is unavailable"
                        + (lisp.isTrue(PackageArchives.ARCHIVES) ? "" : ": package-archives is empty")));
    }

    List<Object> readOffered() {
        archives.prepare();
        return choose("Install package: ", Description.names(lisp, PackageArchives.CONTENTS));
    }

    List<Object> readInstalled() {
        return choose("Package: ", usersPackages());
    }

    private List<Object> choose(String prompt, List<String> choices) {
        if (choices.isEmpty())
            throw LispError.userError("There is no package to choose; archives are named in package-archives");
        return List.of(lisp.intern(toText(completingRead(lisp, prompt, listOf(choices), NIL, T))));
    }

    private List<String> usersPackages() {
        return installed.names().stream()
                .filter(name -> installed.versionsOf(name).stream().anyMatch(installed::isUsers))
                .toList();
    }

    /** Install the package in FILE, a .el or .tar file, with what it needs. */
    @Command("fPackage file: ")
    void packageInstallFile(String file) {
        FileErrors.attempt(
                "Installing",
                () -> {
                    byte[] bytes = files.read(names.expand(file));
                    Bundle bundle = file.endsWith(".tar") ? Bundle.ofTar(lisp, bytes) : Bundle.ofSource(lisp, bytes);
                    installer.install(bundle.description(), bundle);
                    select(bundle.description().name());
                },
                file);
    }

    /** Install the package of one file that is in this buffer, with what it needs. */
    @Command
    void packageInstallFromBuffer() {
        FileErrors.attempt("Installing", () -> {
            Bundle bundle = Bundle.ofSource(lisp, toText(bufferString(lisp)).getBytes(StandardCharsets.UTF_8));
            installer.install(bundle.description(), bundle);
            select(bundle.description().name());
        });
    }

    /** Install those of `package-selected-packages' that are missing, after asking unless NOCONFIRM. */
    @Command
    void packageInstallSelectedPackages(@Opt boolean noconfirm) {
        List<String> missing = selected().stream()
                .filter(name -> !installed.has(name, Version.ANY))
                .toList();
        if (missing.isEmpty()) lisp.message("All your packages are already installed");
        else if (noconfirm || prompts.yOrNP("Install " + String.join(", ", missing) + "? "))
            for (String name : missing) PackageCommands_Calls.packageInstall(lisp, lisp.intern(name), true);
    }

    /** Fetch and install PKG again. */
    @Command(reader = "readInstalled")
    void packageReinstall(Object pkg) {
        installer.install(offer(installed.nameOf(pkg)), null);
    }

    /** Install the newer version of the package NAME, and then delete the old. Code that is loaded stays until a restart. */
    @Command(reader = "readInstalled")
    void packageUpgrade(Symbol name) {
        archives.prepare();
        Description newer = archives.upgradeOf(symbolName(name))
                .orElseThrow(() -> LispError.userError("No upgrade of ‘" + name + "’ is on offer"));
        List<Description> old = installed.versionsOf(newer.name());
        installer.install(newer, null);
        old.stream().filter(installed::isUsers).forEach(this::remove);
    }

    /** Refresh the archives' lists and upgrade all packages. With QUERY, as for a user, ask first. */
    @Command("p")
    void packageUpgradeAll(@Opt boolean query) {
        PackageArchives_Calls.packageRefreshContents(lisp);
        List<String> stale = installed.names().stream()
                .filter(name -> archives.upgradeOf(name).isPresent())
                .toList();
        if (stale.isEmpty()) lisp.message("No packages to upgrade");
        else if (!query || prompts.yOrNP("Upgrade " + String.join(", ", stale) + "? "))
            for (String name : stale)
                if (archives.upgradeOf(name).isPresent()) PackageCommands_Calls.packageUpgrade(lisp, lisp.intern(name));
    }

    /** Delete PKG, a description or a name. FORCE does so even if another needs it. NOSAVE leaves it selected. */
    @Command(reader = "readInstalled")
    void packageDelete(Object pkg, @Opt boolean force, boolean nosave) {
        String name = installed.nameOf(pkg);
        List<Description> versions = installed.versionsOf(name);
        if (versions.isEmpty()) throw LispError.error("Package ‘" + name + "’ is not installed");
        Description doomed = pkg instanceof Symbol
                ? versions.stream().filter(installed::isUsers).findFirst().orElse(versions.get(0))
                : Description.of(lisp, pkg);
        if (!installed.isUsers(doomed))
            throw LispError.error("Package ‘" + doomed.fullName() + "’ is a system package, not deleting");
        for (String other : force ? List.<String>of() : installed.names()) {
            Version least = installed.versionsOf(other).get(0).needs().get(name);
            if (least != null
                    && versions.stream()
                            .noneMatch(each -> !Objects.equals(each.folder(), doomed.folder())
                                    && each.version().isAtLeast(least)))
                throw LispError.error(
                        "Package ‘" + doomed.fullName() + "’ is used by ‘" + other + "’ as dependency, not deleting");
        }
        remove(doomed);
        if (!nosave && versions.size() == 1 && selected().contains(name))
            save(selected().stream().filter(other -> !other.equals(name)).toList());
        lisp.message("Package ‘" + doomed.fullName() + "’ deleted.");
    }

    private void remove(Description doomed) {
        String folder = Objects.requireNonNull(doomed.folder());
        if (files.linkTarget(folder) != null) deleteFile(lisp, folder);
        else deleteDirectory(lisp, folder, true);
        installed.leaveLoadPath(folder);
        installed.scan();
        if (installed.versionsOf(doomed.name()).isEmpty())
            lisp.set(
                    InstalledPackages.ACTIVATED,
                    remq(lisp, lisp.intern(doomed.name()), lisp.value(InstalledPackages.ACTIVATED)));
    }

    /** Delete, after asking, the packages that are neither in `package-selected-packages' nor needed by those. */
    @Command
    void packageAutoremove() {
        Set<String> needed = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(selected());
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (needed.add(name))
                for (Description each : installed.versionsOf(name))
                    waiting.addAll(each.needs().keySet());
        }
        List<String> unused =
                usersPackages().stream().filter(name -> !needed.contains(name)).toList();
        if (unused.isEmpty()) lisp.message("Nothing to autoremove");
        else if (prompts.yOrNP("Delete " + String.join(", ", unused) + "? "))
            for (String name : unused)
                installed.versionsOf(name).stream().filter(installed::isUsers).forEach(this::remove);
    }

    List<String> selected() {
        return toList(lisp.value(SELECTED)).stream()
                .map(name -> symbolName(name))
                .toList();
    }

    private void select(String name) {
        if (!selected().contains(name))
            save(Stream.concat(Stream.of(name), selected().stream()).toList());
    }

    private void save(List<String> selection) {
        lisp.set(SELECTED, listOf(selection.stream().map(lisp::intern).toList()));
        lisp.runHook(SELECTION_HOOK);
    }
}
