package stipple.app.language.ada.project;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.generateNewBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.file.coding.Encodings_Calls.secureHash;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.princ;
import static stipple.core.lisp.runtime.Calling_Calls.identity;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.NativeText;
import stipple.core.window.WindowConfiguration;
import stipple.core.window.Windows;

/** Project files may come from anyone. A command that they shape runs only once the user has seen it and agreed. */
@Feature("ada-mode")
final class AdaAgreements {
    /** The store's name, which carries its version. Each line is the SHA-256 of something that was agreed to. */
    private static final String STORE = "ada-agreed-1";

    /** These reach a command only as quoted file names, and choose no program for a build. */
    private static final Set<String> FILE_NAMES = Set.of("build_dir", "gpr_file", "main", "obj_dir", "src_dir");

    private static final int LONGEST_IN_PROMPT = 200;
    private static final String LISTING = "*Ada Project Command*";

    private final Lisp lisp;
    private final AdaTextFiles files;
    private final Lazy<Windows> windows;
    private final ProcessEnvironment processEnvironment;
    private final BackEnds backEnds;
    private final Set<String> agreed = new HashSet<>();

    AdaAgreements(
            Lisp lisp,
            AdaTextFiles files,
            Lazy<Windows> windows,
            ProcessEnvironment processEnvironment,
            BackEnds backEnds) {
        this.lisp = lisp;
        this.files = files;
        this.windows = windows;
        this.processEnvironment = processEnvironment;
        this.backEnds = backEnds;
    }

    /** Returns only if the command, which these project variables make up, may run. */
    void require(AdaProject project, List<String> variables, String command) {
        Set<String> used = project.namesBehind(variables);
        Map<String, Object> grounds = new TreeMap<>();
        for (String name : used)
            if (project.written().containsKey(name) && !FILE_NAMES.contains(name))
                grounds.put(name, project.written().get(name));
        boolean runs = variables.contains("run_cmd") || variables.contains("debug_cmd");
        if (runs && !runsItsOwnProgram(project)) grounds.put("the program", project.executable());
        List<String> choosers = runs ? List.of() : toolChoosers(project);
        for (String file : choosers) grounds.put(file, files.text(file).toString());
        if (grounds.isEmpty()) return;

        // The files that a command names decide what "sh ${main}" does.
        for (String name : FILE_NAMES)
            if (project.written().containsKey(name) && used.contains(name))
                grounds.put(name, project.written().get(name));
        String fingerprint = fingerprint(project, variables, grounds);
        if (agreed.contains(fingerprint) || isStored(fingerprint)) return;
        if (!ask(project, command, choosers)) throw LispError.userError("The project's command was not run");
        agreed.add(fingerprint);
        store(fingerprint);
    }

    /** A program beside the project, with Ada source of that name, is what would run with no project file too. */
    private boolean runsItsOwnProgram(AdaProject project) {
        if (project.gnatProject() == null
                && !project.written().containsKey("main")
                && !project.written().containsKey("build_dir")) return true;
        String source = project.main() + ".adb";
        return project.executable().startsWith(FileNames.fileNameAsDirectory(project.directory()))
                && files.find(source, project.sourceDirectories()) != null;
    }

    /** The GNAT project files that can make gprbuild run other programs than its own. */
    private List<String> toolChoosers(AdaProject project) {
        GnatProjectTree tree = project.gnatProject();
        if (tree == null) return List.of();
        List<String> choosers = new ArrayList<>(tree.toolChoosers());
        for (String configuration : files.endingWith(project.buildDirectory(), ".cgpr"))
            if (!configuration.endsWith("/auto.cgpr")) choosers.add(configuration);
        return choosers;
    }

    private String fingerprint(AdaProject project, List<String> variables, Map<String, Object> grounds) {
        List<Object> parts = new ArrayList<>(List.of(project.file(), project.buildDirectory(), variables));
        grounds.forEach((name, value) -> parts.add(List.of(name, value)));
        String printed = Printer.print(identity(lisp, parts));
        return secureHash(lisp, lisp.intern("sha256"), LispString.ofBytes(NativeText.encode(printed)))
                .toString();
    }

    private boolean ask(AdaProject project, String command, List<String> choosers) {
        String source = FileNames.fileNameNondirectory(project.file());
        String details = visible(command.strip()) + "\nin " + visible(project.buildDirectory())
                + (choosers.isEmpty()
                        ? ""
                        : "\nwith the tools and switches of " + visible(String.join(", ", choosers)));
        String question = "Run this command of " + visible(source) + ", now and until it changes? ";
        Windows frame = this.windows.get();
        // On a smaller screen the minibuffer would show only the end of the prompt.
        boolean fits = frame.rows() >= 24
                && frame.columns() >= 80
                && details.length() <= LONGEST_IN_PROMPT
                && details.lines().count() <= 2;
        if (fits || lisp.host().batch()) return yesOrNoP(lisp, details + "\n" + question);
        Object windows = currentWindowConfiguration(lisp);
        Object listing = generateNewBuffer(lisp, LISTING);
        try {
            princ(lisp, details, listing);
            switchToBuffer(lisp, listing);
            deleteOtherWindows(lisp);
            gotoChar(lisp, 1);
            String size = "The command has " + command.length() + " characters.  ";
            return yesOrNoP(lisp, size + question);
        } finally {
            setWindowConfiguration(lisp, as(WindowConfiguration.class, "window-configuration-p", windows));
            killBuffer(lisp, listing);
        }
    }

    /** Padding cannot push a part of the command out of sight, nor a control character disguise it. */
    private static String visible(String text) {
        return text.replaceAll("[ \\t]{4,}", "   ").replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]", "\uFFFD");
    }

    private String store() {
        return processEnvironment.stateDirectory() + STORE;
    }

    private boolean isStored(String fingerprint) {
        try {
            return new String(backEnds.local().files().read(store()), StandardCharsets.ISO_8859_1)
                    .lines()
                    .anyMatch(fingerprint::equals);
        } catch (IOException none) {
            return false;
        }
    }

    private void store(String fingerprint) {
        try {
            FileSystem local = backEnds.local().files();
            local.makePrivateDirectories(Names.parent(store()));
            if (!local.isTaken(store())) local.create(store(), true).close();
            local.append(store(), false, out -> out.write((fingerprint + "\n").getBytes(StandardCharsets.UTF_8)));
        } catch (IOException unwritable) {
            lisp.message("Cannot write " + store() + "; the answer lasts until the editor exits");
        }
    }
}
