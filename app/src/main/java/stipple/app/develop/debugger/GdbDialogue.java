package stipple.app.develop.debugger;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Speaks gdb's machine interface, one request at a time, and makes it look like gdb's console. */
final class GdbDialogue implements Dialogue {
    static final int MOST_FRAMES = 200;

    private static final String PROMPT = "(gdb) ";
    private static final Pattern RECORD = Pattern.compile("([0-9]*[\\^*=+])([a-z-]+)(?:,(.*))?", Pattern.DOTALL);
    private static final Pattern NOT_REPEATED =
            Pattern.compile("(r|run|start|b|br|break|tbreak|d|delete|attach|commands|define|python|shell)( .*)?");

    /** Something for the user's eyes if there is no {@code answer}. */
    private record Request(
            String text, boolean echoes, @Nullable Consumer<MiValue> answer) {}

    private final Listener listener;
    private final Deque<Request> waiting = new ArrayDeque<>();
    private final StringBuilder unfinished = new StringBuilder();
    private @Nullable Request asked;
    private long token;
    private boolean started;
    private boolean held = true;
    private boolean running;
    private boolean stale = true;
    private boolean prompting;
    private boolean atLineStart = true;
    /** gdb reads a line for the command in hand: of a `commands' block, say. */
    private boolean reading;

    private String repeated = "";
    /** What gdb has logged about the command in hand, which its error may repeat. */
    private final StringBuilder complaints = new StringBuilder();

    private List<MiValue> registerNames = List.of();

    GdbDialogue(Listener listener) {
        this.listener = listener;
        for (String setting : List.of("height 0", "width 0", "interactive-mode off"))
            ask("-gdb-set " + setting, unused -> {});
        ask("-enable-pretty-printing", unused -> {});
    }

    /** Lets commands through, once it is known which terminal the program gets; "" for gdb's own. */
    void begin(String terminal) {
        if (!terminal.isEmpty()) waiting.addFirst(new Request("-inferior-tty-set " + terminal, false, unused -> {}));
        held = false;
        advance();
    }

    @Override
    public String name() {
        return "gdb";
    }

    @Override
    public String words(Action action) {
        return action.gdb;
    }

    @Override
    public String place(String file, long line) {
        char quote = file.contains("\"") ? '\'' : '"';
        return (file.matches("[\\w/.+-]+") ? file : quote + file + quote) + ":" + line;
    }

    @Override
    public void type(String line) {
        prompting = false;
        atLineStart = true;
        for (String each : line.split("\n", -1)) waiting.add(new Request(each, false, null));
        advance();
    }

    @Override
    public void command(String line) {
        waiting.add(new Request(line, true, null));
        advance();
    }

    @Override
    public void refresh() {
        stale = true;
        advance();
    }

    boolean isRunning() {
        return running;
    }

    void complete(String line, Consumer<MiValue> answer) {
        ask("-complete " + MiValue.quote(line), answer);
        advance();
    }

    private void ask(String request, Consumer<MiValue> answer) {
        waiting.add(new Request(request, false, answer));
    }

    @Override
    public void receive(String output) {
        int from = 0;
        for (int end; (end = output.indexOf('\n', from)) >= 0; from = end + 1) {
            String line = unfinished.append(output, from, end).toString();
            unfinished.setLength(0);
            interpret(line.endsWith("\r") ? line.substring(0, line.length() - 1) : line);
        }
        unfinished.append(output, from, output.length());
        advance();
    }

    private void interpret(String line) {
        Matcher record = RECORD.matcher(line);
        if (line.strip().equals(PROMPT.strip())) started = true;
        else if (line.startsWith("~\"") || line.startsWith("@\"") || line.startsWith("&\"")) stream(line);
        else if (!record.matches()) show(line + "\n");
        else if (record.group(1).equals(token + "^"))
            finish(record.group(2), MiValue.parse(Objects.requireNonNullElse(record.group(3), "")));
        else if (record.group(1).equals("*")) {
            running = record.group(2).equals("running");
            stale = true;
            if (running) listener.resumed();
        }
    }

    private void stream(String line) {
        if (asked != null && asked.answer() != null && line.startsWith("&")) return;
        String text = MiValue.parse(line.substring(1)).items().get(0).text();
        show(text);
        reading = asked != null && asked.answer() == null && text.matches("(?s)(.*\n)? *> ?");
        if (line.startsWith("&") && asked != null) complaints.append(text);
    }

    private void finish(String outcome, MiValue results) {
        Request request = asked;
        asked = null;
        reading = false;
        if (outcome.equals("running")) running = true;
        if (outcome.equals("exit")) held = true;
        if (request == null) return;
        if (request.answer() != null) request.answer().accept(results);
        else if (outcome.equals("error")) {
            // A resumption that fails is not followed by a stop.
            running = false;
            if (complaints.indexOf(results.text("msg")) < 0) show(results.text("msg") + "\n");
        }
        complaints.setLength(0);
    }

    private void show(String text) {
        if (text.isEmpty()) return;
        listener.show(prompting ? "\n" + text : text);
        prompting = false;
        atLineStart = text.endsWith("\n");
    }

    private void prompt() {
        if (!prompting) listener.show(atLineStart ? PROMPT : "\n" + PROMPT);
        prompting = true;
    }

    private void advance() {
        if (reading) answerQuestion();
        if (!started || held || running || asked != null) return;
        if (waiting.isEmpty() && stale) askForState();
        Request request = waiting.poll();
        if (request == null) {
            prompt();
            return;
        }
        asked = request;
        listener.write(++token + (request.answer() != null ? request.text() : console(request)) + "\n");
    }

    private void answerQuestion() {
        for (Request request : waiting)
            if (request.answer() == null && !request.echoes()) {
                waiting.remove(request);
                reading = false;
                listener.write(request.text() + "\n");
                return;
            }
    }

    private String console(Request request) {
        if (request.echoes()) {
            prompt();
            prompting = false;
            show(request.text() + "\n");
        }
        String line = request.text().isBlank() ? repeated : request.text().strip();
        repeated = NOT_REPEATED.matcher(line).matches() ? "" : line;
        stale = true;
        return "-interpreter-exec console " + MiValue.quote(line);
    }

    private void askForState() {
        stale = false;
        report(Topic.BREAKPOINTS, "-break-list");
        report(Topic.FRAME, "-stack-info-frame");
        report(Topic.STACK, "-stack-list-frames 0 " + (MOST_FRAMES - 1));
        report(Topic.THREADS, "-thread-info");
        report(Topic.DISASSEMBLY, "-data-disassemble -s $pc -e \"$pc + 160\" -- 0");
        if (listener.wants(Topic.LOCALS)) askForLocals();
        if (listener.wants(Topic.REGISTERS)) {
            ask(
                    "-data-list-register-names",
                    names -> registerNames = names.get("register-names").items());
            ask("-data-list-register-values --skip-unavailable x", this::reportRegisters);
        }
    }

    private void report(Topic topic, String request) {
        if (listener.wants(topic)) ask(request, answer -> listener.report(topic, answer));
    }

    private void askForLocals() {
        List<MiValue> variables = new ArrayList<>();
        for (String expression : listener.watched())
            ask(
                    "-data-evaluate-expression " + MiValue.quote(expression),
                    answer -> variables.add(variable(expression, answer.text("value") + answer.text("msg"))));
        ask("-stack-list-variables --all-values", answer -> {
            variables.addAll(answer.get("variables").items());
            listener.report(Topic.LOCALS, variables(variables));
        });
    }

    private void reportRegisters(MiValue answer) {
        List<MiValue> registers = new ArrayList<>();
        for (MiValue register : answer.get("register-values").items())
            if (register.number("number") < registerNames.size())
                registers.add(variable(
                        registerNames.get((int) register.number("number")).text(), register.text("value")));
        listener.report(Topic.REGISTERS, variables(registers));
    }

    private static MiValue variable(String name, String value) {
        return new MiValue(
                "", "", List.of(new MiValue("name", name, List.of()), new MiValue("value", value, List.of())));
    }

    private static MiValue variables(List<MiValue> all) {
        return new MiValue("", "", List.of(new MiValue("variables", "", all)));
    }
}
