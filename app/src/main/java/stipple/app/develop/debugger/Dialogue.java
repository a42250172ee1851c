package stipple.app.develop.debugger;

import java.util.List;

/** The protocol of one debugger. Nothing here waits: commands are queued, and answers go to the listener. */
interface Dialogue {
    /** The editor's side. */
    interface Listener {
        void write(String toDebugger);

        void show(String toUser);

        boolean wants(Topic topic);

        /** The expressions whose values are reported with the locals. */
        List<String> watched();

        /** The report has the form that gdb's machine interface gives it. */
        void report(Topic topic, MiValue report);

        void resumed();
    }

    String name();

    void receive(String output);

    /** Sends a line that the user has typed, and so is in the transcript. */
    void type(String line);

    /** Sends a command on a key's behalf, and shows it. */
    void command(String line);

    /** Has all that is wanted reported again. */
    void refresh();

    /** The action's commands, a line each; empty if this debugger has none. */
    String words(Action action);

    String place(String file, long line);
}
