package stipple.app.develop.debugger;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.core.lisp.value.LispError;

/** Speaks to pdb, which shares its terminal with the program. At each prompt a hidden statement reports the state. */
final class PdbDialogue implements Dialogue {
    private static final String MARK = "\32\32";
    private static final Pattern PROMPT = Pattern.compile("\\(+Pdb\\)+ \\z");
    private static final int LONGEST_PROMPT = 40;

    /** Writes the state as gdb would. It must fit in one line of a terminal, which holds 4,095 bytes. */
    private static final String REPORTER = """
            import bdb, os, pdb, reprlib, sys
            f = sys._getframe()
            while not isinstance(f.f_locals.get("self"), pdb.Pdb): f = f.f_back
            d = f.f_locals["self"]
            def q(x): return '"' + "".join(chr(c) if 34 < c < 92 or 92 < c < 127 else "\\\\%03o" % c for c in str(x).encode("utf-8", "replace")) + '"'
            def t(**k): return "{" + ",".join(n + "=" + q(v) for n, v in k.items()) + "}"
            def frame(i):
             f, n = d.stack[i]
             return t(level=len(d.stack) - 1 - i, func=f.f_code.co_name, file=os.path.basename(f.f_code.co_filename), fullname=d.canonic(f.f_code.co_filename), line=n)
            r = reprlib.Repr()
            r.maxstring = r.maxother = 200
            r.maxlist = r.maxtuple = r.maxdict = r.maxset = 30
            r.maxlevel = 3
            def value(get):
             try: return r.repr(get())
             except BaseException as e: return "<%s>" % type(e).__name__
            v = [t(name=w, value=value(lambda: eval(w, d.curframe.f_globals, scope))) for w in watched]
            if wanted: v += [t(name=n, value=value(lambda: x)) for n, x in list(scope.items()) if not str(n).startswith("__") or n == "__return__"]
            b = [t(number=b.number, fullname=b.file, file=os.path.basename(b.file), line=b.line, enabled="ny"[b.enabled], times=b.hits, cond=b.cond or "", disp=["keep", "del"][b.temporary]) for b in bdb.Breakpoint.bpbynumber if b]
            s = [frame(i) for i in range(len(d.stack))[::-1][:most]]
            d.stdout.write("\\32\\32frame=%s,stack=[%s],variables=[%s],BreakpointTable={body=[%s]}\\n" % (frame(d.curindex), ",".join(s), ",".join(v), ",".join(b)))
            """;

    private enum State {
        /** The program, or a command of pdb's, has the terminal. */
        BUSY,
        REPORTING,
        READY
    }

    private record Request(String text, boolean echoes) {}

    private final Listener listener;
    private final Deque<Request> waiting = new ArrayDeque<>();
    private final StringBuilder hidden = new StringBuilder();
    private State state = State.BUSY;
    private String latest = "";
    private String repeated = "";
    private boolean stale;

    PdbDialogue(Listener listener) {
        this.listener = listener;
    }

    @Override
    public String name() {
        return "pdb";
    }

    @Override
    public String words(Action action) {
        return action.pdb;
    }

    @Override
    public String place(String file, long line) {
        // pdb would take what follows for a condition, or for another command.
        if (file.contains(",") || file.contains(";;"))
            throw LispError.userError("pdb cannot name a file with a comma or ;; in its name");
        return file + ":" + line;
    }

    @Override
    public void type(String line) {
        for (String each : line.split("\n", -1)) {
            if (state == State.BUSY) listener.write(each + "\n");
            else waiting.add(new Request(each, false));
        }
        advance();
    }

    @Override
    public void command(String line) {
        waiting.add(new Request(line, true));
        advance();
    }

    @Override
    public void refresh() {
        stale = true;
        advance();
    }

    @Override
    public void receive(String output) {
        latest += output;
        latest = latest.substring(Math.max(0, latest.length() - LONGEST_PROMPT));
        Matcher prompt = PROMPT.matcher(latest);
        boolean prompted = prompt.find();
        if (state != State.REPORTING) {
            listener.show(output);
            if (prompted) askForState();
            return;
        }
        hidden.append(output);
        if (!prompted) return;
        String text = hidden.toString();
        hidden.setLength(0);
        int mark = text.indexOf(MARK);
        if (mark != 0) listener.show(mark < 0 ? text : text.substring(0, mark) + prompt.group());
        // Without a report, this was the answer to a line that was typed ahead, unless the statement failed.
        if (mark < 0 && !text.startsWith("***")) return;
        state = State.READY;
        if (mark >= 0) {
            MiValue report = MiValue.parse(text.substring(mark + MARK.length()));
            for (Topic topic : List.of(Topic.BREAKPOINTS, Topic.FRAME, Topic.STACK, Topic.LOCALS))
                listener.report(topic, report);
        }
        advance();
    }

    private void askForState() {
        state = State.REPORTING;
        stale = false;
        latest = "";
        listener.write(
                "!__import__('builtins').exec(%s, {'scope': __import__('builtins').locals(), 'wanted': %d, 'most': %d, 'watched': [%s]})\n"
                        .formatted(
                                literal(REPORTER),
                                listener.wants(Topic.LOCALS) ? 1 : 0,
                                GdbDialogue.MOST_FRAMES,
                                listener.watched().stream()
                                        .map(PdbDialogue::literal)
                                        .collect(Collectors.joining(","))));
    }

    /** pdb splits a line at ;; even within a string. */
    private static String literal(String text) {
        return MiValue.quote(text).replace(";", "\\073");
    }

    private void advance() {
        if (state != State.READY) return;
        Request request = waiting.poll();
        if (request == null) {
            if (stale) askForState();
            return;
        }
        if (request.echoes()) listener.show(request.text() + "\n");
        // pdb's own memory of the last command holds the hidden statement.
        if (!request.text().isBlank()) repeated = request.text();
        state = State.BUSY;
        latest = "";
        if (repeated.matches("c|cont|continue|n|next|s|step|r|return|unt|until")) listener.resumed();
        listener.write((repeated.isEmpty() ? "!pass" : repeated) + "\n");
    }
}
