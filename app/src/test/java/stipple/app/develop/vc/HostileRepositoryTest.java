package stipple.app.develop.vc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each trap only leaves a file behind. Plain Git is then shown to spring it, so that no trap is a dud. */
@Tag("real")
class HostileRepositoryTest extends RepositoryFixture {
    private static final String TRAP = """
            mkdir -p sprung traps
            trap_for() { printf '#!/bin/sh\\ntouch "%s"\\nexit 1\\n' "$TOP/sprung/$1" > "$TOP/traps/$1"; chmod +x "$TOP/traps/$1"; echo "$TOP/traps/$1"; }
            TOP=$PWD
            """;

    private void lookAtEverything(String file) {
        editor.lisp.set("name", file);
        run("""
            (dolist (keys '("M-x vc-refresh-state RET" "C-x v =" "C-x v D" "C-x v l d" "C-x v L RET" "C-x v g" "C-x v ~ RET"
                            "C-x h C-x v h" "C-x v d RET" "C-x v ]" "C-x v z = RET" "C-x v a" "C-1 C-x v L HEAD RET"))
              (visit name)
              (ignore-errors (keys keys)))""");
    }

    @Test
    void lookingRunsNothingThatGitsSettingsName() {
        gitRepository();
        shell(TRAP + """
            git init -q sub; echo s > sub/s; git -C sub add s; git -C sub commit -qm s; git add sub 2>&1; git commit -qm sub
            echo t > sub/s; git -C sub commit -qam t; echo u > sub/s
            echo stashed >> a.txt; git stash -q; echo 1 > e; echo 1 > p; git add e p; git commit -qm more
            git cat-file commit HEAD | sed '/^committer/a gpgsig -----BEGIN PGP SIGNATURE-----\\n x\\n -----END PGP SIGNATURE-----' |
              git hash-object -t commit -w --stdin | xargs git update-ref HEAD
            printf 'a\\nX\\nc\\n' > a.txt; echo 2 > e; echo 2 > p; touch -d 2001-01-01 d/b.txt
            printf 'a.txt filter=plain diff=t\\ne filter=x=y\\np filter=long diff=c\\n' > .gitattributes
            echo 's filter=inner' > sub/.gitattributes
            git -C sub config filter.inner.clean $(trap_for submodule-filter)
            git -C sub config diff.external $(trap_for submodule-diff)
            git config -f .git/more filter.plain.clean $(trap_for included-filter)
            git config include.path more
            git config extensions.worktreeConfig true
            git config --worktree filter.x=y.clean $(trap_for equals-filter)
            git config filter.long.process $(trap_for process-filter)
            git config core.fsmonitor $(trap_for fsmonitor)
            git config diff.t.textconv $(trap_for textconv)
            git config diff.c.command $(trap_for diff-driver)
            git config diff.external $(trap_for external-diff)
            git config diff.submodule diff
            git config gpg.program $(trap_for gpg)
            git config log.showSignature true
            git config format.pretty '%G? %s'
            cp $(trap_for hook) .git/hooks/post-index-change""");
        lookAtEverything("a.txt");
        run("(visit \"a.txt\") (vc-root-diff nil)");
        check(
                "(list (substring-no-properties (buffer-local-value 'vc-mode (get-buffer \"a.txt\"))) (seq-take (changed-lines) 2))",
                "(\" Git:main\" (\"-B\" \"+X\"))");
        assertEquals("", shell("ls sprung"));
        assertEquals("", shell("""
            { set +e; git status -- d sub; git add d; git diff a.txt; git diff --no-ext-diff a.txt; git diff e; git diff p
              git -c filter.long.process= diff p; git diff --no-ext-diff --ignore-submodules=dirty sub; git log -1; } > /dev/null 2>&1
            for trap in $(ls traps); do test -e sprung/$trap || echo $trap; done"""));
    }

    @Test
    void aPartialCloneFetchesNothing() {
        gitRepository();
        shell(TRAP + """
            git config core.repositoryFormatVersion 1; git config extensions.partialClone origin
            git config remote.origin.url "$PWD"; git config remote.origin.promisor true
            git config protocol.file.allow always; git config remote.origin.uploadPack $(trap_for fetch)
            rm -f .git/objects/$(git rev-parse HEAD:a.txt | sed 's|..|&/|'); echo z >> a.txt""");
        lookAtEverything("a.txt");
        assertEquals("", shell("ls sprung"));
        assertEquals("fetch\n", shell("git show HEAD:a.txt > /dev/null 2>&1 || ls sprung"));
    }

    @Test
    void aTrustedRepositoryKeepsItsFilters() {
        gitRepository();
        shell(
                "echo 'a.txt filter=up' > .gitattributes; git config filter.up.clean 'tr A-Z a-z'; printf 'A\\nB\\nC\\n' > a.txt");
        run("(setq vc-trusted-directories (list top)) (visit \"a.txt\") (vc-diff)");
        check("(changed-lines)", "(\"-B\" \"+b\")");
        assertTrue(eval("(visit \"a.txt\") (failure #'vc-stage-hunk)").contains("has no hunks"));
    }
}
