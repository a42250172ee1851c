package stipple.core.file.system;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class FileOptionsTest extends FileFixture {
    @Test
    void nofollowLeavesALinksTargetAlone() throws IOException {
        write("f", "");
        run("(make-symbolic-link \"f\" \"l\") (set-file-times \"f\" 9) (set-file-times \"l\" 5 'nofollow)");
        check("(mapcar (lambda (f) (float-time (nth 5 (file-attributes f)))) '(\"f\" \"l\"))", "(9.0 5.0)");
        check(
                "(set-file-modes \"l\" #o600 'nofollow)",
                "ERROR (file-error \"Doing chmod\" \"Operation not supported\" \"DIR/l\")");
    }

    @Test
    void writeRegionRespectsTheLockThatItNames() {
        run("(write-region \"a\" nil \"f\" nil nil \"g\") (make-symbolic-link \"ann@elsewhere.12\" \".#g\")");
        check("(condition-case nil (write-region \"b\" nil \"f\" nil nil \"g\") (file-locked 'locked))", "locked");
    }

    @Test
    void theBaseCodingSystemsHaveNoAliases() {
        check("(mapcar (lambda (base) (and (memq 'latin-1 (coding-system-list base)) t)) '(nil t))", "(t nil)");
    }
}
