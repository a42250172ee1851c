package stipple.app.develop.vc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("real")
class GitCommandsTest extends RepositoryFixture {
    @BeforeEach
    void makeRepository() {
        gitRepository();
    }

    @Test
    void oddNamesAreNeverOptionsOrPatterns() {
        shell("echo bystander >> a.txt");
        for (String name : List.of("-n x", "*.txt", "two\nlines", ":(top)é\\\"")) {
            editor.lisp.set("name", name);
            run("(visit name) (insert \"one\\n\") (save-buffer) (vc-next-action nil) (vc-refresh-state)");
            check("(substring-no-properties vc-mode)", "\" Git@main\"");
            run("(keys \"C-x v v New C-c C-c\") (visit name) (insert \"two\\n\") (save-buffer) (keys \"C-x v =\")");
            check("(changed-lines)", "(\"+two\")");
            run("(visit name) (vc-revert) (vc-annotate buffer-file-name nil) (keys \"d\")");
            check("(changed-lines)", "(\"+one\")");
        }
        assertEquals(" M a.txt\n", shell("git status --porcelain"));
    }

    @Test
    void theLogEditorCommitsAmendsAndKeepsARefusedMessage() throws IOException {
        shell(
                "echo z >> a.txt; printf '#!/bin/sh\\necho Refused; exit 1' > .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit");
        run("(visit \"a.txt\") (keys \"C-x v v\")");
        check("(failure #'log-edit-done)", "\"The commit needs a message\"");
        run("(insert \"docs: Mend\") (goto-char (point-max)) (insert \"It is #12.\") (keys \"C-c C-f\")");
        check("(list (failure #'log-edit-done) (text \"*log-edit-files*\"))", "(\"git: Refused\" \"a.txt\n\")");
        run("(keys \"C-c C-n C-c C-s C-c C-c\")");
        assertEquals(
                "docs: Mend\n\nIt is #12.\n\nSigned-off-by: Ann Gull <ann@example.org>\n\n",
                shell("rm .git/hooks/pre-commit; git log -1 --format=%B"));
        check("(get-buffer \"*vc-log*\")", "nil");
        write(
                "ChangeLog",
                "2020-02-04  Ann  <a@b>\n\n\t* d/b.txt: Other.\n\t* a.txt (f): Why,\n\tand how.\n\n2020-01-01  Ann  <a@b>\n\n\t* a.txt: Old.\n");
        run("(visit \"a.txt\") (insert \"q\") (save-buffer) (keys \"C-x v v Draft M-p\")");
        check("(text)", "\"Summary: docs: Mend\n\nIt is #12.\n\"");
        run("(keys \"M-s Dra RET C-c C-a C-c C-e C-c C-c\")");
        assertEquals("Draft\n\n* a.txt (f): Why,\nand how.\n\nTwo\n\nOne\n\n", shell("git log --format=%B"));
    }

    @Test
    void hunksAreMarkedStagedAndReverted() throws IOException {
        shell(
                "printf '1\\r\\n2\\r\\n3\\r\\n4\\r\\n5\\r\\n\\351' > h; git add h; git commit -qm h; printf '0\\r\\n1\\r\\nX\\r\\n3\\r\\n5\\r\\n\\351' > h");
        run("""
            (defun marks ()
              (sort (mapcar (lambda (o) (format "%d%c" (line-number-at-pos (overlay-start o))
                                                (aref (cadr (get-text-property 0 'display (overlay-get o 'before-string))) 0)))
                            (overlays-in (point-min) (point-max)))
                    #'string<))
            (visit "h") (vc-refresh-state)""");
        check("(list (marks) left-margin-width)", "((\"1+\" \"3!\" \"5-\") 1)");
        run("(keys \"C-x v ] C-x v * C-x v S\")");
        check("(list (marks) (changed-lines \"*vc-hunk*\"))", "((\"1+\" \"5-\") (\"-2\" \"+X\"))");
        run("(keys \"C-x v ] C-x v n\")");
        check("(text)", "\"0\n1\nX\n3\n4\n5\né\"");
        check("(failure #'vc-stage-hunk)", "\"There is no change here\"");
        run("(keys \"C-x v c Part C-c C-c\")");
        shell("printf '1\\r\\nX\\r\\n3\\r\\n4\\r\\n5\\r\\n\\351' > wanted; git show HEAD:h | cmp - wanted");
        run("(visit \"h\") (keys \"C-x v S C-x v U\") (vc-hunk-marks-mode -1)");
        check("(list (marks) left-margin-width)", "(nil 0)");
        assertEquals("", shell("git diff --cached"));
    }

    @Test
    void logsLeadToDiffsRevisionsAndAnnotations() {
        run("(visit \"a.txt\") (keys \"C-x v l d\")");
        check("(changed-lines)", "(\"-b\" \"+B\")");
        run("(pop-to-buffer \"*vc-change-log*\") (keys \"n f\")");
        check("(list (text) major-mode buffer-read-only buffer-file-name)", "(\"a\nb\nc\n\" text-mode t nil)");
        run("(visit \"a.txt\") (keys \"C-x v L RET\")");
        check("(count-matches \"Author: Ann\")", "1");
        run("(keys \"RET m n m D\")");
        check("(list (changed-lines))", "((\"-b\" \"+B\"))");
        run("(visit \"a.txt\") (vc-print-root-log 1) (keys \"M-> RET M-< e SPC too C-c C-c\")");
        assertEquals("Two too\nOne\n", shell("git log --format=%s"));
        run("(visit \"a.txt\") (insert \"new\\n\") (forward-line) (vc-region-history (point) (line-end-position))");
        check("(changed-lines \"*VC-history*\")", "(\"-b\" \"+B\" \"+b\")");
        run("(visit \"a.txt\") (forward-line 2) (keys \"C-x v g\")");
        check("(looking-at \"[0-9a-f]+ (Ann Gull +2020-02-03 3) B\")", "t");
        run("(keys \"j a\")");
        check("(looking-at \".* 2) b\")", "t");
        check("(failure (lambda () (keys \"p\")))", "\"There is no earlier revision of this file\"");
        run("(keys \"n v\")");
        check("(list (invisible-p 1) (invisible-p (1- (point-max))))", "(t nil)");
        run("(keys \"l\") (vc-log-search \"one\")");
        check("(count-matches \"^commit\")", "1");
        run("(visit \"a.txt\") (keys \"C-x v a\")");
        check(
                "(text)",
                "\"2020-02-03  Ann Gull  <ann@example.org>\n\n\t* a.txt: Two too\n\n2020-02-03  Ann Gull  <ann@example.org>\n\n\t* a.txt, d/b.txt: One\n\n\"");
        check(
                "(failure (lambda () (vc-version-diff nil \"--output=x\" nil)))",
                "\"`--output=x' cannot name a revision, branch or tag\"");
    }

    @Test
    void theListingMarksRegistersIgnoresAndCommits() throws IOException {
        shell("echo z >> a.txt; rm d/b.txt; echo n > d/new; echo j > '#[j]'; echo k > k");
        run("(vc-dir top) (defun rows () (split-string (substring (text) (string-search \"./\" (text)))))");
        check(
                "(rows)",
                "(\"./\" \"unregistered\" \"#[j]\" \"edited\" \"a.txt\" \"unregistered\" \"k\" \"d/\" \"missing\" \"d/b.txt\" \"unregistered\" \"d/new\")");
        run("(keys \"n n G n n d M-> p v * r % m gitig RET v v Three C-c C-c\")");
        assertEquals("\\#\\[j]\n", read(".gitignore"));
        assertFalse(exists("k"));
        assertEquals(
                "A\t.gitignore\nM\ta.txt\nD\td/b.txt\nA\td/new\n",
                shell("git status -s; git show --format= --name-status"));
        run("(switch-to-buffer \"*vc-dir*\") (keys \"x\")");
        check("(rows)", "(\"./\")");
    }

    @Test
    void branchesStashesAndAConflict() {
        run(
                "(visit \"a.txt\") (vc-refresh-state) (keys \"C-x v b c side RET S C-x v v Side C-c C-c\") (visit \"a.txt\")");
        run("(keys \"C-x v s v1 RET C-x v b s main RET\")");
        check("(list (text) (substring-no-properties vc-mode))", "(\"a\nB\nc\n\" \" Git-main\")");
        run("(keys \"M-< M C-x v z c mine RET\")");
        check("(text)", "\"a\nB\nc\n\"");
        run("(keys \"C-x v d RET M-< C-s mine RET RET\")");
        check("(changed-lines)", "(\"-a\" \"+Ma\")");
        run(
                "(visit \"a.txt\") (keys \"C-x v z p RET C-x v z s C-x v z k RET C-x v v Main C-c C-c\") (visit \"a.txt\")");
        run("(vc-diff-mergebase nil \"main\" \"v1\")");
        check("(changed-lines)", "(\"-a\" \"+Sa\")");
        run("(visit \"a.txt\") (keys \"C-x v m side RET\")");
        await("(equal vc-mode \" Git!main\")");
        check("smerge-mode", "t");
        run("(erase-buffer) (insert \"both\\n\") (save-buffer)");
        check("(vc-state buffer-file-name)", "edited");
        run("(keys \"C-x v v C-c C-c\")");
        assertEquals("Merge branch 'side'\n", shell("git stash list; git log --merges --format=%s"));
    }

    @Test
    void pullsAndPushesBetweenTwoDirectories() {
        shell(
                "git clone -q --bare . hub; git clone -q hub work; echo up >> a.txt; git commit -qam Up; git push -q hub main");
        run("(visit \"work/a.txt\") (keys \"C-x v I\")");
        check("(list (count-lines 1 (point-max)) (looking-at \".* Up$\"))", "(1 t)");
        run("(visit \"work/a.txt\") (vc-pull)");
        await("(string-search \"up\" (text))");
        run("(keys \"M-< x C-x v v Down C-c C-c\") (visit \"work/a.txt\") (keys \"C-x v O\")");
        check("(looking-at \".* Down$\")", "t");
        run("(vc-push)");
        await("(not (process-list))");
        assertEquals("Down\n", shell("git -C hub log -1 --format=%s"));
    }

    @Test
    void renamesDeletesAndEditsACommand() {
        run("(visit \"a.txt\") (vc-rename-file (in \"a.txt\") (in \"e/-a\")) (vc-delete-file (in \"d/b.txt\"))");
        check("(list (buffer-name) (buffer-modified-p) (vc-state (in \"d/b.txt\")))", "(\"-a\" nil removed)");
        run("(keys \"C-x v ! C-x v L C-a M-f SPC --grep=One RET\")");
        check("(count-lines 1 (point-max))", "1");
    }
}
