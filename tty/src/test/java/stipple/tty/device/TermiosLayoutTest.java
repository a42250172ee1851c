package stipple.tty.device;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermiosLayoutTest {
    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, LINUX",
        "Linux, aarch64, LINUX",
        "Linux, ppc64le, LINUX_POWER",
        "Mac OS X, aarch64, BSD",
        "FreeBSD, amd64, BSD",
        "Linux, mips64el,",
        "Linux, sparcv9,",
        "SunOS, amd64,",
        "AIX, ppc64,",
        "Windows 11, amd64,"
    })
    void aSystemGetsItsOwnNumbersOrNone(String system, String processor, @Nullable TermiosLayout expected) {
        assertEquals(expected, TermiosLayout.of(system, processor));
    }
}
