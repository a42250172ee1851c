package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RemoteNamesTest extends RemoteFixture {
    @Test
    void namesAreTakenApartWithoutConnecting() {
        run("(setq tramp-default-host \"usual\")");
        for (String row : """
                (file-remote-p "/ssh:u@h#22:/a") => "/ssh:u@h#22:"
                (mapcar (lambda (part) (file-remote-p "/ssh:u@h#22:/a" part)) '(method user host localname)) => ("ssh" "u" "h#22" "/a")
                (file-remote-p "/ssh:[::1]#22:/a" 'host) => "::1#22"
                (file-remote-p "/ssh:h|sudo::/a") => "/ssh:h|sudo:root@h:"
                (file-remote-p "/ssh:h|sudo::/a" 'hop) => "ssh:h|"
                (file-remote-p "/su::/a" 'user) => "root"
                (file-remote-p "/-::/a") => "/scp:usual:"
                (list (file-remote-p "/ssh:h") (file-remote-p "/:/ssh:h:/") (file-remote-p "/ssh:h:/" nil t)) => (nil nil nil)
                (let ((tramp-mode nil)) (file-remote-p "/ssh:h:/")) => nil
                (let ((tramp-default-user-alist '(("ssh" "^h" "me")))) (file-remote-p "/ssh:h:")) => "/ssh:me@h:"
                (file-local-name "/ssh:h|sudo::/a:b") => "/a:b"
                (expand-file-name "/ssh:h|sudo::/a/../b") => "/ssh:h|sudo:root@h:/b"
                (expand-file-name "../../x" "/ssh:h:/a/") => "/ssh:h:/x"
                (expand-file-name "../ssh:h:/x" "/a/") => "/:/ssh:h:/x"
                (let ((non-essential t)) (expand-file-name "/ssh:h:~/a")) => "/ssh:h:~/a"
                (substitute-in-file-name "/ssh:h:/a//b") => "/ssh:h:/b"
                (substitute-in-file-name "/ssh:h:/a///b") => "/b"
                (substitute-in-file-name "/ssh:h:/a/~/b") => "/ssh:h:~/b"
                (substitute-in-file-name "~/a//ssh:h:/b") => "/ssh:h:/b"
                (list (file-name-directory "/ssh:h:a") (file-name-nondirectory "/ssh:h:a")) => ("/ssh:h:" "a")
                (list (directory-file-name "/ssh:h:/") (file-name-as-directory "/ssh:h:")) => ("/ssh:h:/" "/ssh:h:./")
                (require 'tramp) => tramp
                (tramp-dissect-file-name "/ssh:u@h#22:/a") => (tramp-file-name "ssh" "u" nil "h" "22" "/a" nil)
                (tramp-make-tramp-file-name (tramp-dissect-file-name "/ssh:g|ssh:u@h#22:/a") "/b") => "/ssh:g|ssh:u@h#22:/b"
                (list (tramp-tramp-file-p "/sudo::") (tramp-tramp-file-p 1) (tramp-file-local-name "/su::/a")) => (t nil "/a")
                (failure (file-exists-p "/ssh:-oProxyCommand=x:/")) => (remote-file-error "Cannot connect" "Invalid host name -oProxyCommand=x")
                (failure (file-exists-p "/ssh:`x`@h:/")) => (remote-file-error "Cannot connect" "Invalid user name `x`")
                (failure (file-exists-p "/sudo:far:/")) => (remote-file-error "Cannot connect" "sudo cannot reach another host; use /ssh:far|sudo::")
                """.lines().toList())
            check(row.substring(0, row.indexOf(" => ")), row.substring(row.indexOf(" => ") + 4));
        assertEquals(false, exists("logins"));
    }

    @Test
    void methodsAndHostsAreCompletedFromFiles() throws IOException {
        write(".ssh/config", "Host zeta zet* !zed\n  Include more/*\nMatch exec \"touch ran\"\n");
        write(".ssh/more/a", "host=zebra # zoo\nInclude more/a\n");
        write(".ssh/known_hosts", "zen,10.0.0.1 ssh-ed25519 A\n[zip]:2222 ssh-ed25519 A\n|1|zz|zz ssh-ed25519 A\n");
        check(
                "(file-name-all-completions \"ssh:z\" \"/\")",
                "(\"ssh:zebra:\" \"ssh:zen:\" \"ssh:zeta:\" \"ssh:zip#2222:\")");
        check("(try-completion \"/sud\" #'read-file-name-internal #'file-exists-p)", "\"/sudo:\"");
        check(
                "(try-completion \"/ssh:a|ssh:me@zeb\" #'read-file-name-internal #'file-exists-p)",
                "\"/ssh:a|ssh:me@zebra:\"");
        check("(test-completion \"/ssh:zebra:\" #'read-file-name-internal)", "t");
        assertEquals(false, exists("logins"));
    }

    @Test
    void noStoredOrPrintedNameConnects() throws IOException {

        run("""
                (find-file (concat R "a")) (insert "a") (save-buffer) (bookmark-set "far")
                (recentf-mode 1) (recentf-add-file buffer-file-name) (save-place-to-alist)
                (setq default-directory (expand-file-name "~/"))
                (desktop-save "~/") (kill-buffer)
                (tramp-cleanup-all-connections) (delete-file "~/logins")
                (recentf-cleanup) (recentf-open-files) (save-place-forget-unreadable-files)
                (bookmark-bmenu-list) (desktop-read "~/")
                (setq default-directory (expand-file-name "~/"))
                (make-symbolic-link "/ssh:evil:/x" "link")
                (file-truename "link") (file-exists-p (file-chase-links "link")) (ignore-errors (find-file-noselect "link"))
                (defun read-file-name (&rest _) (error "Not found"))
                (dolist (text '("/ssh:evil:/a.c:1: error\\n" "../../../../../../ssh:evil:/a.c:1: error\\n"
                                "make: Entering directory '/ssh:evil:/'\\na.c:1: error\\n"
                                "-*- mode: compilation; default-directory: \\"/ssh:evil:/\\" -*-\\na.c:1: error\\n"))
                  (write-region (concat "-*- mode: compilation -*-\\n" text) nil "~/log")
                  (with-current-buffer (find-file-noselect "~/log")
                    (save-current-buffer (ignore-errors (first-error)))
                    (kill-buffer)))
                (dolist (text '("--- /ssh:evil:/a\\n+++ /ssh:evil:/a\\n@@ -1 +1 @@\\n-a\\n+b\\n"))
                  (with-temp-buffer (insert text) (diff-mode) (forward-line -1) (ignore-errors (diff-goto-source))))
                (with-temp-buffer (insert "/ssh:evil:/a") (ignore-errors (ffap)))
                (write-region "\\f\\n/ssh:evil:/a.c,10\\nint f(\\177f\\0011,0\\n\\f\\n/ssh:evil:/TAGS,include\\n" nil "~/TAGS")
                (ignore-errors (visit-tags-table "~/TAGS")) (ignore-errors (find-tag "f")) (ignore-errors (find-tag "g"))""");
        assertEquals("", exists("logins") ? read("logins") : "");
        check("(last recentf-list)", "(\"/ssh:box:DIR/far/a\")");
    }
}
