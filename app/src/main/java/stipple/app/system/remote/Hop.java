package stipple.app.system.remote;

import java.util.List;

/** One step of the way to a remote file. A part that the name leaves out is empty, and a host has no brackets. */
record Hop(String method, String user, String host, String port) {
    static final List<String> SSH_METHODS = List.of("ssh", "sshx", "scp", "scpx");
    static final List<String> USER_METHODS = List.of("sudo", "su");

    /** Whether it changes the user, and stays on the machine. */
    boolean changesUser() {
        return USER_METHODS.contains(method);
    }

    @Override
    public String toString() {
        return method + ":" + (user.isEmpty() ? "" : user + "@") + (host.contains(":") ? "[" + host + "]" : host)
                + (port.isEmpty() ? "" : "#" + port);
    }
}
