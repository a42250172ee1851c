package stipple.app.language.ada.project;

import static stipple.app.language.ada.project.AdaProjects_Calls.adaSetDefaultProjectFile;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.ui.Buttons_Calls;

/** A form that shows all of the current project's variables, and saves those that differ from their defaults. */
@Feature("ada-mode")
final class AdaProjectEditor {
    /** The file that the project form in this buffer is saved to. */
    @Defvar(local = true)
    static final String TARGET = "ada-prj--file";

    private static final String BUTTONS = "[save]  [cancel]";

    private final AdaProjects projects;
    private final AdaTextFiles files;
    private final Lisp lisp;
    private final Caret caret;

    AdaProjectEditor(Lisp lisp, AdaProjects projects, AdaTextFiles files, Caret caret) {

        this.projects = projects;
        this.files = files;
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Edit the variables of an Ada project. C-x C-s saves them, and C-c C-k leaves them as they were. */
    @MajorMode("Ada Project")
    void adaPrjMode() {}

    /** Show the current Ada project's variables in a form, where they can be changed and saved. */
    @Command(keys = "ada-mode-map: C-c u")
    void adaPrjEdit() {
        AdaProject project = projects.current();
        String file = project.file();
        if (file.endsWith(".gpr"))
            file = FileNames.fileNameSansExtension(file) + lisp.textValue(AdaProjectOptions.EXTENSION);
        switchToBuffer(lisp, "*Edit Ada Mode Project*");
        eraseBuffer(lisp);
        AdaProjectEditor_Calls.adaPrjMode(lisp);
        lisp.setLocal(TARGET, file);
        caret.insert("# " + file.replace('\n', ' ') + "\n# Repeat a line to add to "
                + String.join(", ", new TreeSet<>(AdaProjectOptions.LISTS)) + ".\n");
        Set<String> names = AdaProjectOptions.names();
        names.addAll(project.settings().keySet());
        for (String name : names)
            for (String line : AdaProjectSyntax.format(name, project.values(name))) caret.insert(line + "\n");
        insertButton("[save]", "ada-prj-save");
        caret.insert("  ");
        insertButton("[cancel]", "ada-prj-cancel");
        caret.insert("\n");
        caret.goTo(caret.pointMin());
        caret.buffer().contents().setModified(false);
    }

    private void insertButton(String label, String command) {
        Object action = lisp.read("(lambda (button) (" + command + "))");
        Buttons_Calls.insertButton(lisp, label, lisp.intern("action"), action, lisp.intern("follow-link"), T);
    }

    /** Write the form's settings to the project file, keeping that file's comments, and make it the current project. */
    @Command(keys = {"ada-prj-mode-map: C-x C-s", "ada-prj-mode-map: C-c C-c"})
    void adaPrjSave() {
        if (!(lisp.value(TARGET) instanceof LispString target))
            throw LispError.userError("This buffer is not a project form");
        String file = target.toString();
        List<String> form =
                caret.buffer().rope().toString().replace(BUTTONS, "").lines().toList();
        List<String> lines = new ArrayList<>(
                files.lines(file).stream().filter(AdaProjectSyntax::isComment).toList());
        AdaProjectSyntax.parse(caret.buffer().name(), form).forEach((name, values) -> {
            if (!values.equals(AdaProjectOptions.defaultOf(lisp, name)))
                lines.addAll(AdaProjectSyntax.format(name, values));
        });
        if (files.exists(file) && !file.equals(projects.current().file()) && !yOrNP(lisp, "Overwrite " + file + "? "))
            return;
        files.write(file, lines);
        adaSetDefaultProjectFile(lisp, file);
        AdaProjectEditor_Calls.adaPrjCancel(lisp);
        lisp.message("Wrote " + file);
    }

    /** Close the project form without saving it. */
    @Command(keys = "ada-prj-mode-map: C-c C-k")
    void adaPrjCancel() {
        if (lisp.isTrue(TARGET)) killBuffer(lisp, caret.buffer());
    }
}
