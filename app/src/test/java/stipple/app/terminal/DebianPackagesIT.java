package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Debian's packages do their main job at a terminal, unchanged. docs/libraries.md lists those that are tried here. */
@Tag("real")
class DebianPackagesIT {
    private static final String LOAD_PATH = """
            (dolist (folder (file-expand-wildcards "/usr/share/emacs/site-lisp/elpa-src/*")) (push folder load-path))
            """;

    @TempDir
    Path home;

    /** Each line of the steps has keys, and after " => " what the screen must then show, or after " =/ " no longer show. */
    private record Trial(String packages, String setUp, String steps) {
        @Override
        public String toString() {
            return packages;
        }
    }

    static List<Trial> trials() {
        return List.of(
                new Trial("evil", "(evil-mode 1)", """
                        d w j A ! => alpha beta!
                        ESC => <N>
                        : % s / a / Q / g RET => gQmmQ deltQ
                        u => gamma delta
                        / d e l RET c w X => gamma X
                        ESC => <N>
                        g g V j d =/ alpha"""),
                new Trial("company ivy", "(ivy-mode 1) (emacs-lisp-mode) (erase-buffer) (company-mode 1)", """
                        ( w i t h - c u r => with-current-buffer
                        RET SPC x => (with-current-buffer x
                        C-x C-f => b.txt
                        b . RET => bee"""),
                new Trial("vertico orderless marginalia consult", """
                        (vertico-mode 1) (marginalia-mode 1) (setq completion-styles '(orderless))
                        (global-set-key "\\C-cl" 'consult-line) (global-set-key "\\C-cg" 'consult-grep)""", """
                        C-c l t a SPC g a m => 1/1
                        RET C-e ! => gamma delta!
                        C-x C-f => -rw-
                        C-g => Quit
                        C-c g b e e => 1:bee
                        RET =/ gamma"""),
                new Trial("hydra which-key undo-tree yasnippet", """
                        (which-key-mode 1) (global-undo-tree-mode 1) (yas-minor-mode 1)
                        (yas-define-snippets 'text-mode '(("hi" "Hello ${1:you} and $1$0")))
                        (defhydra walk (global-map "C-c w") "Walk" ("n" next-line "downward") ("q" nil))""", """
                        C-c w n n => downward
                        q h i SPC => hi gamma
                        C-b TAB => Hello you and you
                        m e TAB => Hello me and me
                        C-x r => kill-rectangle
                        C-g =/ kill-rectangle
                        C-e 1 2 3 => delta123
                        C-x u => *undo-tree*
                        p =/ delta123
                        n => delta123"""),
                new Trial("flycheck projectile", """
                        (write-region "" nil ".projectile") (write-region "#!/bin/bash\\nif then\\n" nil "run.sh")
                        (setq projectile-dynamic-mode-line nil) (projectile-mode 1) (global-flycheck-mode 1) (global-set-key "\\C-cp" 'projectile-command-map)""", """
                        C-c p f r u TAB RET => !if then
                        C-c ! l => syntax error
                        C-x 1 C-c p I => IBuffer"""),
                new Trial("magit", """
                        (setq with-editor-emacsclient-executable nil)
                        (call-process "sh" nil nil nil "-c" "git init -b trunk; git config user.name A
                          git config user.email a@example.org; git add .; git commit -m First; echo more >>b.txt")
                        (magit-status)""", """
                        M-< C-s U n s t RET s => Staged changes
                        c => Amend
                        c => Please enter
                        S e c o n d C-c C-c => trunk Second
                        l l => Commits in trunk"""),
                new Trial("wgrep markdown-mode go-mode solarized-theme", """
                        (load "solarized-theme-autoloads") (load-theme 'solarized-dark t) (setq wgrep-auto-save-buffer t) (grep "grep -nH bee b.txt")""", """
                        C-x o => Grep finished
                        C-c C-p M-< C-s 1 : b RET X C-c C-e => (1 changed)
                        C-x C-f n . m d RET T C-c C-s 2 => ## T ##
                        C-x C-f m . g o RET f u n c SPC f ( ) SPC { RET x y RET } =>         xy"""));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void theMainJobIsDone(Trial trial) throws IOException {
        Files.writeString(home.resolve("a.txt"), "one two\nalpha beta\ngamma delta\n");
        Files.writeString(home.resolve("b.txt"), "bee\n");
        Files.writeString(
                home.resolve("try.el"),
                LOAD_PATH + "(mapc #'require '(" + trial.packages + "))" + trial.setUp
                        + "(setq global-mode-string \"Ready\")");
        try (PtyRun editor = PtyRun.in(home).size(100, 30).edit("a.txt", "-l", "try.el")) {
            editor.await("Ready");
            for (String step : trial.steps.lines().toList()) {
                String[] parts = step.split(" =[>/] ", 2);
                editor.keys(parts[0]);
                if (step.contains(" => ")) editor.await(parts[1]);
                else editor.awaitGone(parts[1]);
                assertFalse(editor.screen().contains("Error "), editor::screen);
            }
        }
    }
}
