package stipple.app.system.hexl;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class HexlMotionTest extends FileFixture {
    @Test
    void movesByPairsAndHalfPages() throws IOException {
        write("a", "x".repeat(600));
        run("(hexl-find-file \"a\")");
        editor.keys("C-M-e C-M-f C-M-a C-M-b");
        check(
                "(list (hexl-current-address) (= (point) (hexl-address-to-marker 510)) (hexl-hex-string-to-integer \"1f\") (hexl-octal-string-to-integer \"17\"))",
                "(510 t 31 15)");
    }
}
