package stipple.app.develop.vc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Mercurial is slow to start, so one repository serves for all. */
@Tag("real")
class MercurialCommandsTest extends RepositoryFixture {
    @Test
    void looksWithoutTheRepositorysProgramsAndCommitsWithItsHooks() {
        shell("""
            hg init; printf 'a\\nb\\n' > '-a *'; hg commit -qAm One; printf 'a\\nB\\n' > '-a *'
            echo "open('$PWD/ran', 'w')" > .hg/evil.py
            printf '[hooks]\\npre-status = touch ran\\npre-log = touch ran\\npre-cat = touch ran\\n' > .hg/included
            printf '%%include included\\n[extensions]\\nevil = .hg/evil.py\\n[encode]\\n** = touch ran; cat\\n' > .hg/hgrc""");
        run("(visit \"-a *\") (vc-refresh-state)");
        check(
                "(list (substring-no-properties vc-mode) (vc-working-revision buffer-file-name) left-margin-width)",
                "(\" Hg:default\" \"0\" 1)");
        run("(keys \"C-x v =\")");
        check("(changed-lines)", "(\"-b\" \"+B\")");
        run("(visit \"-a *\") (keys \"C-x v g\")");
        check("(looking-at \"0 (Ann Gull [-0-9]+ 1) a\")", "t");
        assertFalse(exists("ran"));
        run("(kill-buffer \"-a *\") (vc-checkin (list (in \"-a *\")) 'Hg \"Two\") (vc-print-root-log)");
        check("(list (log-view-current-tag) (count-matches \"Ann Gull\") (file-exists-p (in \"ran\")))", "(\"1\" 2 t)");
        run("(vc-rename-file (in \"-a *\") (in \"glob:b\"))");
        assertEquals("A glob:b\nR -a *\n", shell("hg status --added --removed"));
    }
}
