package stipple.app.language.ada.edit;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.bufferName;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.buffer.primitives.PointMotion_Calls.pointMin;
import static stipple.core.file.system.ProcessEnvironment_Calls.userFullName;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** The templates for statements and declarations. */
@Feature("ada-mode")
final class AdaTemplates {
    private final Lisp lisp;
    private final AdaTemplateWriter writer;

    AdaTemplates(Lisp lisp, AdaTemplateWriter writer) {
        this.lisp = lisp;
        this.writer = writer;
    }

    /** Insert a block with exception handlers. */
    @Command(value = "*", keys = "ada-mode-map: C-c t b")
    void adaExceptionBlock() {
        writer.write("[<Block name> :\n]begin\n@\nexception\nwhen <Exception> =>\nnull;\nend[ <Block name>];");
    }

    /** Insert a case statement, with as many alternatives as are named. */
    @Command(value = "*", keys = "ada-mode-map: C-c t c")
    void adaCase() {
        writer.write("case <Selector> is\n{when <Choice> =>\n@\n}end case;");
    }

    /** Insert a block with declarations. */
    @Command(value = "*", keys = "ada-mode-map: C-c t d")
    void adaDeclareBlock() {
        writer.write("[<Block name> :\n]declare\n@\nbegin\nnull;\nend[ <Block name>];");
    }

    /** Insert an "else" branch. */
    @Command(value = "*", keys = "ada-mode-map: C-c t e")
    void adaElse() {
        writer.write("else\n@");
    }

    /** Insert a "for" loop. */
    @Command(value = "*", keys = "ada-mode-map: C-c t f")
    void adaForLoop() {
        writer.write("[<Loop name> :\n]for <Loop variable> in <Range> loop\n@\nend loop[ <Loop name>];");
    }

    /** Insert an "if" statement. */
    @Command(value = "*", keys = "ada-mode-map: C-c t i")
    void adaIf() {
        writer.write("if <Condition> then\n@\nend if;");
    }

    /** Insert a package body. */
    @Command(value = "*", keys = "ada-mode-map: C-c t k")
    void adaPackageBody() {
        writer.write("package body <Package name> is\n@\nend <Package name>;");
    }

    /** Insert a plain loop. */
    @Command(value = "*", keys = "ada-mode-map: C-c t l")
    void adaLoop() {
        writer.write("[<Loop name> :\n]loop\n@\nend loop[ <Loop name>];");
    }

    /** Insert a procedure's body. */
    @Command("*")
    void adaProcedureBody() {
        writer.write("procedure <Procedure name>[ (<Parameters>)] is\nbegin\n@\nend <Procedure name>;");
    }

    /** Insert a function's body. */
    @Command("*")
    void adaFunctionBody() {
        writer.write(
                "function <Function name>[ (<Parameters>)] return <Result type> is\nbegin\n@\nend <Function name>;");
    }

    /** Insert a task body. */
    @Command(value = "*", keys = "ada-mode-map: C-c t t")
    void adaTaskBody() {
        writer.write("task body <Task name> is\nbegin\n@\nend <Task name>;");
    }

    /** Insert a "while" loop. */
    @Command(value = "*", keys = "ada-mode-map: C-c t w")
    void adaWhile() {
        writer.write("[<Loop name> :\n]while <Condition> loop\n@\nend loop[ <Loop name>];");
    }

    /** Insert a "use" clause. */
    @Command(value = "*", keys = "ada-mode-map: C-c t u")
    void adaUse() {
        writer.write("use <Packages>;");
    }

    /** Insert an "exit" statement. */
    @Command(value = "*", keys = "ada-mode-map: C-c t x")
    void adaExit() {
        writer.write("exit[ <Loop name>][ when <Condition>];");
    }

    /** Insert an array type's definition. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-a")
    void adaArray() {
        writer.write("array (<Index>) of <Component type>;");
    }

    /** Insert an "elsif" branch. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-e")
    void adaElsif() {
        writer.write("elsif <Condition> then\n@");
    }

    /** Insert a function's declaration. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-f")
    void adaFunctionSpec() {
        writer.write("function <Function name>[ (<Parameters>)] return <Result type>;");
    }

    /** Insert a package's declaration. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-k")
    void adaPackageSpec() {
        writer.write("package <Package name> is\n@\nend <Package name>;");
    }

    /** Insert a procedure's declaration. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-p")
    void adaProcedureSpec() {
        writer.write("procedure <Procedure name>[ (<Parameters>)];");
    }

    /** Insert a record type's definition. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-r")
    void adaRecord() {
        writer.write("record\n@\nend record;");
    }

    /** Insert a subtype's declaration. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-s")
    void adaSubtype() {
        writer.write("subtype <Subtype name> is @;");
    }

    /** Insert a task's declaration. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-t")
    void adaTaskSpec() {
        writer.write("task <Task name> is\n@\nend <Task name>;");
    }

    /** Insert a "with" clause. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-u")
    void adaWith() {
        writer.write("with <Units>;");
    }

    /** Insert the start of a private part. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-v")
    void adaPrivate() {
        writer.write("private\n@");
    }

    /** Insert an alternative of a case statement or an exception handler. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-w")
    void adaWhen() {
        writer.write("when <Choice> =>\n@");
    }

    /** Insert the start of a block's exception handlers. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-x")
    void adaException() {
        writer.write("exception\n@");
    }

    /** Insert a type's declaration. */
    @Command(value = "*", keys = "ada-mode-map: C-c t C-y")
    void adaType() {
        writer.write("type <Type name>[ (<Discriminants>)] is @");
    }

    /** Insert the body of a procedure or of a function, whichever is asked for. */
    @Command(
            value = "*",
            keys = {"ada-mode-map: C-c p", "ada-mode-map: C-c t p"})
    void adaSubprogramBody() {
        Object kind = completingRead(
                lisp, "Body of (default procedure): ", List.of("procedure", "function"), NIL, T, NIL, NIL, "procedure");
        if (toText(kind).equals("function")) AdaTemplates_Calls.adaFunctionBody(lisp);
        else AdaTemplates_Calls.adaProcedureBody(lisp);
    }

    /** Insert a comment at the start of the buffer that names the file, its purpose, its author and the date. */
    @Command(value = "*", keys = "ada-mode-map: C-c t h")
    void adaHeader() {
        String purpose = toText(readString(lisp, "Description: "));
        List<String> fields = List.of(
                "File        : " + toText(toLisp(bufferName(lisp))),
                "Description : " + purpose,
                "Author      : " + toText(toLisp(userFullName(lisp))),
                "Created     : " + formatTimeString(lisp, "%F"));
        gotoChar(lisp, pointMin(lisp));
        for (String field : fields) insert(lisp, ("--  " + field.replace('\n', ' ')).stripTrailing() + "\n");
        insert(lisp, "\n");
    }
}
