package stipple.app.system.packages;

import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

/** Installs packages with what they need, all or none. */
final class Installer {
    private final Lisp lisp;
    private final FileSystems files;
    private final InstalledPackages installed;
    private final PackageArchives archives;

    Installer(Lisp lisp, FileSystems files, InstalledPackages installed, PackageArchives archives) {
        this.lisp = lisp;
        this.files = files;
        this.installed = installed;
        this.archives = archives;
    }

    /** {@code atHand} is the package's own files, if they need no fetching. */
    void install(Description wanted, @Nullable Bundle atHand) {
        Map<String, Description> plan = new LinkedHashMap<>();
        plan(wanted, plan, new HashSet<>());
        FileErrors.attempt(
                "Installing",
                () -> {
                    List<Bundle> bundles = new ArrayList<>();
                    for (Description each : plan.values())
                        bundles.add(atHand != null && each.equals(wanted) ? atHand : fetch(each));
                    place(bundles);
                },
                wanted.fullName());
        installed.scan();
        for (String name : plan.keySet()) {
            for (Description other : installed.versionsOf(name))
                installed.leaveLoadPath(Objects.requireNonNull(other.folder()));
            installed.activate(name, true);
        }
        lisp.message("Package ‘" + wanted.name() + "’ installed"
                + (plan.size() > 1 ? ", with " + (plan.size() - 1) + " that it needs." : "."));
    }

    private void plan(Description wanted, Map<String, Description> plan, Set<String> begun) {
        if (!begun.add(wanted.fullName())) return;
        wanted.needs().forEach((name, least) -> {
            Description planned = plan.get(name);
            if (installed.has(name, least)
                    || (planned != null && planned.version().isAtLeast(least))) return;
            if (name.equals("emacs")) throw LispError.error("Package ‘" + wanted.name() + "’ needs Emacs " + least);
            archives.prepare();
            plan(
                    archives.best(name, least)
                            .orElseThrow(() -> LispError.error("Package ‘" + name + "-" + least + "’, which ‘"
                                    + wanted.name() + "’ needs, is unavailable")),
                    plan,
                    begun);
        });
        plan.put(wanted.name(), wanted);
    }

    private Bundle fetch(Description wanted) throws IOException {
        byte[] bytes = archives.fetch(wanted);
        Bundle bundle = isSymbol(wanted.kind(), "tar") ? Bundle.ofTar(lisp, bytes) : Bundle.ofSource(lisp, bytes);
        Description got = bundle.description();
        if (!got.name().equals(wanted.name()) || got.version().compareTo(wanted.version()) != 0)
            throw new IOException("The archive sent " + got.fullName() + " for " + wanted.fullName());
        return bundle;
    }

    /** Writes everything in a hidden folder, and then only renames. */
    private void place(List<Bundle> bundles) throws IOException {
        String stage = installed.userFolder() + "/.new-" + UUID.randomUUID();
        files.makePrivateDirectories(stage);
        Deque<List<String>> moves = new ArrayDeque<>();
        try {
            for (Bundle bundle : bundles)
                write(bundle, stage + "/" + bundle.description().fullName());
            for (Bundle bundle : bundles) {
                String name = bundle.description().fullName();
                String target = installed.userFolder() + "/" + name;
                if (files.isTaken(target)) move(target, stage + "/." + name, moves);
                move(stage + "/" + name, target, moves);
            }
            moves.clear();
        } finally {
            try (Restore unquittable = lisp.bind(Lisp.INHIBIT_QUIT, T)) {
                for (List<String> move : moves) files.rename(move.get(1), move.get(0));
                deleteDirectory(lisp, stage, true);
            }
        }
    }

    private void move(String from, String to, Deque<List<String>> moves) throws IOException {
        files.rename(from, to);
        moves.push(List.of(from, to));
    }

    private void write(Bundle bundle, String folder) throws IOException {
        String name = bundle.description().name();
        Map<String, byte[]> all = new TreeMap<>(bundle.files());
        all.put(name + "-autoloads.el", AutoloadFile.of(lisp, name, all).getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> entry : all.entrySet()) {
            String file = folder + "/" + entry.getKey();
            makeDirectory(lisp, Names.parent(file), true);
            files.writeAt(file, 0, out -> out.write(entry.getValue()));
            if (bundle.programs().contains(entry.getKey())) files.setModes(file, 0755);
        }
    }
}
