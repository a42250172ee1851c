package stipple.app.launch.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** A Java agent that makes the real program fail: it damages one class, or a thread throws once a file exists. */
public final class Saboteur implements ClassFileTransformer {
    private final String victim;

    private Saboteur(String victim) {
        this.victim = victim;
    }

    /** The JVM's option for it. The target is a class, as a/b/C, or the absolute name of a file. */
    static String option(Path folder, String target) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Saboteur.class.getName());
        Path jar = folder.resolve("saboteur.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream in = Saboteur.class.getResourceAsStream("Saboteur.class")) {
            out.putNextEntry(new JarEntry(Saboteur.class.getName().replace('.', '/') + ".class"));
            in.transferTo(out);
        }
        return "-Xshare:off -javaagent:" + jar + "=" + target;
    }

    public static void premain(String target, Instrumentation instrumentation) {
        if (!target.startsWith("/")) {
            instrumentation.addTransformer(new Saboteur(target));
            return;
        }
        Thread thread = new Thread(() -> {
            while (!Files.exists(Path.of(target))) LockSupport.parkNanos(10_000_000);
            throw new AssertionError("sabotage");
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
        return victim.equals(name) ? new byte[] {1, 2, 3, 4, 5, 6, 7, 8} : null;
    }
}
