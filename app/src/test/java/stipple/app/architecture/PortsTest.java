package stipple.app.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.architecture.Product.CLASSES;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Files and programs are reached through the ports of core.os, so that a name can choose another back end. */
class PortsTest {
    /** The classes and packages that may go round the ports, with the reasons. */
    private static final Map<String, String> EXEMPT = Map.of(
            "stipple.core.os", "It holds the local back end.",
            "stipple.core.declare.processor", "It runs inside the compiler.",
            "stipple.app.launch.install", "It runs at build time.",
            "stipple.core.lisp.runtime.ErrorLog", "It must work when there is no editor, or a broken one.",
            "stipple.tty.device", "It opens this process's own terminal, and stops its own process group.",
            "stipple.tty.output.TerminfoFile", "It describes the local terminal before there is an editor.",
            "stipple.app.launch.daemon.SocketDirectory", "The daemon's socket and lock are local by nature.",
            "stipple.app.launch.daemon.Shell", "The launcher script's FIFOs and process are local by nature.",
            "stipple.app.launch.daemon.DaemonLauncher", "It starts this same program, before there is an editor.");

    @Test
    void nothingGoesRoundThePorts() {
        Set<String> found = new TreeSet<>();
        Set<String> needless = new TreeSet<>(EXEMPT.keySet());
        for (JavaClass user : CLASSES) {
            for (JavaAccess<?> access : user.getAccessesFromSelf()) {
                if (!reachesTheSystem(access.getTarget().getFullName())) continue;
                String exemption = EXEMPT.keySet().stream()
                        .filter(user.getName()::startsWith)
                        .findAny()
                        .orElse(null);
                if (exemption == null)
                    found.add(
                            user.getName() + " uses " + access.getTargetOwner().getSimpleName());
                else needless.remove(exemption);
            }
        }
        assertEquals(Set.of(), found);
        assertEquals(Set.of(), needless, "exempt without need");
    }

    private static boolean reachesTheSystem(String member) {
        return member.matches("java\\.nio\\.file\\.(Files|FileSystems|WatchService|spi\\.\\w+)\\..*")
                || member.matches("java\\.nio\\.file\\.Path\\.(toFile|toRealPath|register)\\(.*")
                || member.matches("java\\.io\\.(File|RandomAccessFile)\\..*")
                || member.matches("java\\.io\\.File\\w+\\.<init>\\((?!java\\.io\\.FileDescriptor).*")
                || member.matches("java\\.nio\\.channels\\.\\w*FileChannel\\.open\\(.*")
                || member.matches("java\\.lang\\.(ProcessBuilder\\.|Runtime\\.exec\\().*");
    }
}
