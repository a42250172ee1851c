package stipple.app.writing.org;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints what opening, folding, the agenda and typing cost in 5 MB with 20,000 headings, here and in Emacs. It runs only when it is named. */
class OrgBenchmark {
    private static final String STEPS = """
            (let ((timed (lambda (name action)
                           (let ((start (float-time)))
                             (funcall action)
                             (princ (format "%s: %.0f ms\\n" name (* 1000 (- (float-time) start)))))))
                  (type (lambda ()
                          (goto-char (/ (point-max) 2))
                          (end-of-line)
                          (dotimes (_ 1000)
                            (execute-kbd-macro "x")
                            (font-lock-fontify-region (line-beginning-position) (line-end-position))))))
              (funcall timed "open" (lambda () (find-file "big.org")))
              (funcall timed "fold three ways" (lambda () (execute-kbd-macro (kbd "<backtab> <backtab> <backtab>"))))
              (setq org-agenda-files (list buffer-file-name))
              (funcall timed "agenda of a week" (lambda () (org-agenda-list nil "2024-05-01" 7)))
              (funcall timed "TODO list" #'org-todo-list)
              (switch-to-buffer "big.org")
              (org-show-all)
              (funcall timed "1,000 keys in Org" type)
              (text-mode)
              (funcall timed "1,000 keys in text" type))""";

    @Test
    void opensFoldsAndTypes(@TempDir Path folder) throws IOException, InterruptedException {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 20_000; i++)
            text.append("*".repeat(1 + i % 3) + " TODO Heading " + i
                            + " :work:\nSCHEDULED: <2024-05-01 Wed>\n:PROPERTIES:\n:N: 1\n:END:\n")
                    .append("Some *words* of a body, with a [[link]] among them.\n".repeat(3))
                    .append("- [ ] an item\n");
        Files.writeString(folder.resolve("big.org"), text);
        for (List<String> editor :
                List.of(List.of(Path.of("stipple").toAbsolutePath().toString()), List.of("emacs", "-Q"))) {
            List<String> command = new ArrayList<>(editor);
            command.addAll(List.of("--batch", "--eval", STEPS));
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            System.out.println(
                    editor.get(0) + "\n" + new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            assertEquals(0, process.waitFor());
        }
    }
}
