package stipple.app.reading.web;

import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import stipple.app.kit.html.Controls;
import stipple.app.kit.html.HtmlText;
import stipple.app.kit.http.Urls;
import stipple.app.kit.http.WebRequest;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The request that sends a form. */
final class FormSubmission {
    private FormSubmission() {}

    /** From a control that is no submit button, the form's first such button counts as pressed. */
    static WebRequest of(WebPage page, FormElement form, Element from) {
        String action = form.attr("action").isBlank() ? page.url : form.absUrl("action");
        if (!Urls.isWeb(action)) throw LispError.userError("A form can only go to an http or https address");
        if (page.url.matches("(?i)https:.*") && !action.matches("(?i)https:.*"))
            throw LispError.userError("This secure page would send the form unencrypted");
        Charset charset = page.document.charset().name().startsWith("UTF")
                        || !page.document.charset().canEncode()
                ? StandardCharsets.UTF_8
                : page.document.charset();
        List<Map.Entry<String, String>> fields = fields(form, from);
        String query = String.join(
                "&",
                fields.stream()
                        .map(field -> URLEncoder.encode(field.getKey(), charset) + "="
                                + URLEncoder.encode(field.getValue(), charset))
                        .toList());
        if (!form.attr("method").equalsIgnoreCase("post"))
            return WebRequest.get(action.replaceFirst("[?#].*", "") + "?" + query);
        if (!form.attr("enctype").equalsIgnoreCase("multipart/form-data"))
            return post(action, "application/x-www-form-urlencoded", query.getBytes(charset));
        String boundary = UUID.randomUUID().toString();
        StringBuilder parts = new StringBuilder();
        for (Map.Entry<String, String> field : fields)
            parts.append("--%s\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n"
                    .formatted(boundary, HtmlText.clean(field.getKey()).replace("\"", "%22"), field.getValue()));
        return post(
                action,
                "multipart/form-data; boundary=" + boundary,
                (parts + "--" + boundary + "--\r\n").getBytes(charset));
    }

    private static WebRequest post(String url, String type, byte[] body) {
        return new WebRequest(url, "POST", Map.of("Content-Type", type), LispString.ofBytes(body), true);
    }

    private static List<Map.Entry<String, String>> fields(FormElement form, Element from) {
        Element pressed = Stream.concat(Stream.of(from), form.elements().stream())
                .filter(control -> Controls.kind(control).equals("submit"))
                .findFirst()
                .orElse(null);
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        for (Element control : form.elements()) {
            if (control.attr("name").isEmpty()
                    || control.hasAttr("disabled")
                    || !control.is("input, button, select, textarea")) continue;
            List<String> values = switch (Controls.kind(control)) {
                case "checkbox", "radio" ->
                    control.hasAttr("checked")
                            ? List.of(control.hasAttr("value") ? control.attr("value") : "on")
                            : List.of();
                case "select" ->
                    Controls.chosen(control).stream()
                            .map(option -> option.hasAttr("value") ? option.attr("value") : option.text())
                            .toList();
                case "submit" -> control.equals(pressed) ? List.of(control.attr("value")) : List.of();
                case "reset", "button", "file" -> List.of();
                default -> List.of(Controls.value(control).replaceAll("\r?\n", "\r\n"));
            };
            for (String value : values) fields.add(Map.entry(control.attr("name"), value));
        }
        return fields;
    }
}
