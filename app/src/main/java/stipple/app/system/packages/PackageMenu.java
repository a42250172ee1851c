package stipple.app.system.packages;

import static stipple.app.system.packages.PackageArchives_Calls.packageRefreshContents;
import static stipple.app.system.packages.PackageCommands_Calls.packageDelete;
import static stipple.app.system.packages.PackageCommands_Calls.packageInstall;
import static stipple.core.buffer.primitives.BufferText_Calls.followingChar;
import static stipple.core.buffer.primitives.PointMotion_Calls.eobp;
import static stipple.core.buffer.primitives.PointMotion_Calls.forwardLine;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.buffer.primitives.PointMotion_Calls.pointMin;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.vector;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.ui.HelpMode_Calls.helpMode;
import static stipple.core.ui.list.TableFormat_Calls.tabulatedListInitHeader;
import static stipple.core.ui.list.TableMode_Calls.tabulatedListPrint;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListPutTag;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.HelpMode;
import stipple.core.ui.list.Row;

/** The list of packages, in which they are marked to be installed or deleted. */
@Feature("package")
final class PackageMenu {
    private static final String MENU = """
            ("Package"
             ["Describe" package-menu-describe-package]
             ["Mark to Install" package-menu-mark-install]
             ["Mark to Delete" package-menu-mark-delete]
             ["Mark Upgrades" package-menu-mark-upgrades]
             ["Unmark" package-menu-mark-unmark]
             ["Carry Out the Marks" package-menu-execute]
             ["Fetch the Lists Again" package-menu-refresh])""";

    private final Lisp lisp;
    private final Prompts prompts;
    private final InstalledPackages installed;
    private final PackageArchives archives;
    private final PackageCommands commands;
    private final Buffers buffers;

    PackageMenu(
            Lisp lisp,
            Prompts prompts,
            InstalledPackages installed,
            PackageArchives archives,
            PackageCommands commands,
            Buffers buffers) {
        this.buffers = buffers;
        this.lisp = lisp;
        this.prompts = prompts;
        this.installed = installed;
        this.archives = archives;
        this.commands = commands;
    }

    /** A list of packages. i marks one to install, d to delete, U marks all upgrades, and x carries the marks out. */
    @MajorMode(value = "Package Menu", parent = "tabulated-list-mode", menu = MENU)
    void packageMenuMode() {
        lisp.setLocal(
                "tabulated-list-format",
                lisp.read(
                        "[(\"Package\" 22 t) (\"Version\" 14 nil) (\"Status\" 10 t) (\"Archive\" 8 t) (\"Description\" 0 nil)]"));
        lisp.setLocal("tabulated-list-padding", 2L);
        lisp.setLocal("tabulated-list-entries", new JavaFunction("package-menu-entries", unused -> entries()));
        tabulatedListInitHeader(lisp);
    }

    /** List the installed packages and those on offer. Unless NO-FETCH, the prefix argument, fetch the archives' lists first. */
    @Command(
            name = {"list-packages", "package-list-packages"},
            value = "P")
    void listPackages(@Opt boolean noFetch) {
        installed.scan();
        if (noFetch) archives.read();
        else packageRefreshContents(lisp);
        switchToBuffer(lisp, "*Packages*");
        PackageMenu_Calls.packageMenuMode(lisp);
        tabulatedListPrint(lisp);
    }

    private Object entries() {
        List<Object> entries = new ArrayList<>();
        Set<String> all = new TreeSet<>(installed.names());
        all.addAll(Description.names(lisp, PackageArchives.CONTENTS));
        for (String name : all) {
            List<Description> present = installed.versionsOf(name);
            archives.best(name, Version.ANY)
                    .filter(offer -> !installed.has(name, offer.version()))
                    .ifPresent(offer -> entries.add(entry(offer, "available")));
            for (Description each : present)
                entries.add(entry(
                        each,
                        !installed.isUsers(each)
                                ? "external"
                                : !each.equals(present.get(0))
                                        ? "obsolete"
                                        : commands.selected().contains(name) ? "installed" : "dependency"));
        }
        return listOf(entries);
    }

    private Object entry(Description each, String status) {
        Object desc = each.toDesc(lisp);
        Object describe = new JavaFunction("describe-package", unused -> {
            PackageMenu_Calls.describePackage(lisp, desc);
            return NIL;
        });
        return list(
                desc,
                vector(
                        lisp,
                        list(each.name(), lisp.intern("action"), describe, lisp.intern("follow-link"), T),
                        each.version().toString(),
                        status,
                        Objects.requireNonNullElse(each.archive(), ""),
                        Row.oneLine(each.summary())));
    }

    private Object atPoint() {
        Object desc = toLisp(tabulatedListGetId(lisp));
        if (desc == NIL) throw LispError.userError("No package on this line");
        return desc;
    }

    /** Mark this package to be installed. */
    @Command(keys = "package-menu-mode-map: i")
    void packageMenuMarkInstall() {
        if (Description.of(lisp, atPoint()).folder() != null) throw LispError.userError("This package is installed");
        tabulatedListPutTag(lisp, "I", true);
    }

    /** Mark this package to be deleted. */
    @Command(keys = "package-menu-mode-map: d")
    void packageMenuMarkDelete() {
        if (!installed.isUsers(Description.of(lisp, atPoint())))
            throw LispError.userError("You have not installed this package");
        tabulatedListPutTag(lisp, "D", true);
    }

    /** Take the mark off this package. */
    @Command(keys = "package-menu-mode-map: u")
    void packageMenuMarkUnmark() {
        atPoint();
        tabulatedListPutTag(lisp, " ", true);
    }

    /** Mark each newer version to be installed, and the version that it replaces to be deleted. */
    @Command(keys = "package-menu-mode-map: U")
    void packageMenuMarkUpgrades() {
        Set<String> stale = new HashSet<>();
        eachRow(row -> {
            if (archives.upgradeOf(row.name()).isEmpty() || (row.folder() != null && !installed.isUsers(row))) return;
            stale.add(row.name());
            tabulatedListPutTag(lisp, row.folder() == null ? "I" : "D");
        });
        lisp.message(stale.isEmpty() ? "No packages to upgrade" : "Packages marked for upgrading: " + stale.size());
    }

    /** Install and then delete the marked packages, after asking unless NOQUERY. */
    @Command(keys = "package-menu-mode-map: x")
    void packageMenuExecute(@Opt boolean noquery) {
        List<Description> wanted = new ArrayList<>();
        List<Description> doomed = new ArrayList<>();
        eachRow(row -> {
            if (followingChar(lisp) == 'I') wanted.add(row);
            else if (followingChar(lisp) == 'D') doomed.add(row);
        });
        if (wanted.isEmpty() && doomed.isEmpty()) throw LispError.userError("No operations specified");
        if (!noquery && !prompts.yOrNP(listed("Install", wanted) + listed("Delete", doomed) + "Proceed? ")) return;
        try {
            for (Description each : wanted)
                packageInstall(lisp, each.toDesc(lisp), installed.has(each.name(), Version.ANY));
            // A package goes before those that it needs.
            while (!doomed.isEmpty()) {
                Description next = doomed.stream()
                        .filter(each ->
                                doomed.stream().noneMatch(other -> other.needs().containsKey(each.name())))
                        .findFirst()
                        .orElse(doomed.get(0));
                doomed.remove(next);
                packageDelete(lisp, next.toDesc(lisp));
            }
        } finally {
            tabulatedListPrint(lisp, true);
        }
    }

    private static String listed(String verb, List<Description> packages) {
        return packages.isEmpty()
                ? ""
                : verb + " "
                        + String.join(
                                ", ",
                                packages.stream().map(Description::fullName).toList()) + ".  ";
    }

    private void eachRow(Consumer<Description> action) {
        if (!isSymbol(lisp.value(MajorModes.MAJOR_MODE), "package-menu-mode"))
            throw LispError.userError("This is not the list of packages");
        long start = point(lisp);
        for (gotoChar(lisp, pointMin(lisp)); !eobp(lisp); forwardLine(lisp, 1))
            if (toLisp(tabulatedListGetId(lisp)) != NIL) action.accept(Description.of(lisp, atPoint()));
        gotoChar(lisp, start);
    }

    /** Fetch the archives' lists and show the packages again. */
    @Command(keys = "package-menu-mode-map: r")
    void packageMenuRefresh() {
        PackageMenu_Calls.listPackages(lisp);
    }

    /** Describe this package. */
    @Command(keys = {"package-menu-mode-map: RET", "package-menu-mode-map: ?"})
    void packageMenuDescribePackage() {
        PackageMenu_Calls.describePackage(lisp, atPoint());
    }

    List<Object> readKnown() {
        Set<String> all = new TreeSet<>(installed.names());
        all.addAll(Description.names(lisp, PackageArchives.CONTENTS));
        return List.of(
                lisp.intern(toText(completingRead(lisp, "Describe package: ", listOf(List.copyOf(all)), NIL, T))));
    }

    /** Show the version, place and needs of PKG, a name or a description. */
    @Command(reader = "readKnown", keys = "C-h P")
    void describePackage(Object pkg) {
        String name = installed.nameOf(pkg);
        Description shown = !(pkg instanceof Symbol)
                ? Description.of(lisp, pkg)
                : installed.versionsOf(name).stream()
                        .findFirst()
                        .or(() -> archives.best(name, Version.ANY))
                        .orElseThrow(() -> LispError.userError("No package ‘" + name + "’ is known"));
        StringBuilder text = new StringBuilder("Package " + name + "\n\n  Status: ")
                .append(shown.folder() == null ? "Available from " + shown.archive() : "Installed in " + shown.folder())
                .append("\n Version: " + shown.version() + "\n Summary: " + shown.summary() + "\n");
        shown.needs().forEach((other, least) -> text.append("Requires: " + other + " " + least + "\n"));
        if (cdr(assq(lisp.intern(":url"), shown.extras())) instanceof LispString url)
            text.append(" Website: " + url + "\n");
        Buffer help = buffers.getOrCreate(HelpMode.BUFFER_NAME);
        try (Restore current = buffers.select(help);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            helpMode(lisp);
            help.replace(help.begin(), help.end(), text.toString());
            help.setPoint(help.begin());
        }
        displayBuffer(lisp, help);
    }
}
