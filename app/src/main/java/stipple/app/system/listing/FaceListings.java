package stipple.app.system.listing;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.display.ColorFunctions_Calls.definedColors;
import static stipple.core.display.FaceFunctions_Calls.faceAllAttributes;
import static stipple.core.display.FaceFunctions_Calls.faceAtPoint;
import static stipple.core.display.FaceFunctions_Calls.faceDocumentation;
import static stipple.core.display.FaceFunctions_Calls.faceList;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.MultipleReading_Calls.completingReadMultiple;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.ui.list.TableMode_Calls.tabulatedListMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.display.ColorTable;
import stipple.core.edit.window.OtherWindowCommands;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;

/** Showing the faces and colours that there are. */
@Feature("faces")
final class FaceListings {
    private static final String SAMPLE = "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final int NAME_WIDTH = 36;

    private final Lisp lisp;
    private final ListBuffers lists;
    private final Buffers buffers;
    private final OtherWindowCommands otherWindowCommands;

    FaceListings(Lisp lisp, Buffers buffers, OtherWindowCommands otherWindowCommands, ListBuffers lists) {
        this.lists = lists;
        this.lisp = lisp;
        this.buffers = buffers;
        this.otherWindowCommands = otherWindowCommands;
    }

    /** Read the name of a face with PROMPT, and return the face; with MULTIPLE, a list of faces. An empty answer gives FALLBACK. */
    @Defun
    Object readFaceName(String prompt, @Opt Object fallback, boolean multiple) {
        List<String> defaults = toList(fallback == NIL || fallback instanceof Cons ? fallback : list(fallback)).stream()
                .limit(multiple ? Long.MAX_VALUE : 1)
                .map(Object::toString)
                .toList();
        String offered = String.join(",", defaults);
        String question =
                prompt.replaceFirst(": $", "") + (defaults.isEmpty() ? "" : " (default " + offered + ")") + ": ";
        Object usual = defaults.isEmpty() ? NIL : LispString.of(offered);
        if (!multiple)
            return lisp.intern(toText(completingRead(lisp, question, faceList(lisp), NIL, T, NIL, NIL, usual)));
        Object answer = toLisp(completingReadMultiple(lisp, question, faceList(lisp), NIL, T, NIL, NIL, usual));
        return listOf(
                toList(answer).stream().map(name -> lisp.intern(toText(name))).toList());
    }

    /** List the faces, each with a sample; with REGEXP, only those whose names match it. */
    @Command
    void listFacesDisplay(@Opt Object regexp) {
        List<Row> rows = new ArrayList<>();
        for (String name : toList(toLisp(faceList(lisp))).stream()
                .map(Object::toString)
                .sorted()
                .toList())
            if (regexp == NIL || stringMatchP(lisp, toText(regexp), name) != null)
                rows.add(sample(name, SAMPLE, lisp.intern(name)));
        showSamples("*Faces*", rows);
    }

    /** List the colours, each with a sample. */
    @Feature("facemenu")
    @Command
    void listColorsDisplay() {
        List<Row> rows = new ArrayList<>();
        for (Object name : toList(toLisp(definedColors(lisp)))) {
            String value = "#"
                    + Integer.toHexString((1 << 24) | ColorTable.toRgb(ColorTable.parse(toText(name))))
                            .substring(1);
            rows.add(sample(name + " " + value, " ".repeat(NAME_WIDTH), list(lisp.intern(":background"), name)));
        }
        showSamples("*Colors*", rows);
    }

    /** Show what FACE is for, how it looks, and the attributes that it has. */
    @Feature("help-fns")
    @Command(reader = "readFace")
    void describeFace(Symbol face) {
        List<LispString> lines = new ArrayList<>(List.of(line("Face: " + face.name(), "sample", face)));
        if (faceDocumentation(lisp, face) instanceof LispString purpose)
            lines.add(LispString.of("\n" + purpose + "\n\n"));
        for (Object entry : faceAllAttributes(lisp, face))
            if (!isSymbol(cdr(entry), "unspecified"))
                lines.add(line(car(entry).toString(), Printer.print(cdr(entry)), NIL));
        show("*Help*", lines);
    }

    List<Object> readFace() {
        return List.of(FaceListings_Calls.readFaceName(lisp, "Describe face", faceAtPoint(lisp, true)));
    }

    private LispString line(String label, String sample, Object face) {
        LispString painted = propertize(lisp, sample, lisp.intern("face"), face);
        return LispString.concat(
                LispString.of(label + " ".repeat(Math.max(1, NAME_WIDTH - label.length()))),
                painted,
                LispString.of("\n"));
    }

    private void show(String name, List<LispString> lines) {
        Buffer buffer = buffers.getOrCreate(name);
        otherWindowCommands.fillAndShow(
                buffer, NIL, NIL, JavaFunction.running("list", () -> lines.forEach(buffer::insert)));
        try (Restore current = buffers.select(buffer)) {
            if (derivedModeP(lisp, lisp.intern("special-mode")) == NIL) specialMode(lisp);
        }
    }

    private Row sample(String label, String sample, Object face) {
        return new Row(LispString.of(label), List.of(label, propertize(lisp, sample, lisp.intern("face"), face)));
    }

    private void showSamples(String name, List<Row> rows) {
        int width = rows.stream().mapToInt(row -> row.id().toString().length()).reduce(NAME_WIDTH - 1, Math::max);
        Buffer buffer = buffers.getOrCreate(name);
        try (Restore current = buffers.select(buffer)) {
            tabulatedListMode(lisp);
            buffer.setPoint(1);
            lists.showWithoutHeading(List.of(Column.text("Name", width), Column.text("Sample", 1)), () -> rows);
        }
        displayBuffer(lisp, buffer);
    }
}
