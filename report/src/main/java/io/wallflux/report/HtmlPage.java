package io.wallflux.report;

import io.wallflux.thermal.posterior.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Writes a report as HTML. The page is built as a tree, so whatever is put in as text is written out escaped. */
final class HtmlPage {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private final Document document = Document.createShell("");
    private final Element main;

    HtmlPage(String title, String subtitle) {
        document.outputSettings().prettyPrint(false);
        document.prependChild(new DocumentType("html", "", ""));
        document.expectFirst("html").attr("lang", "en");
        Element head = document.head();
        head.appendElement("meta").attr("charset", "utf-8");
        head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width, initial-scale=1");
        head.appendElement("meta").attr("http-equiv", "Content-Security-Policy").attr("content", POLICY);
        // Without an icon of its own, a browser asks the server for one.
        head.appendElement("link").attr("rel", "icon").attr("href", "data:,");
        append(head, "title", title + ": thermal measurement");
        head.appendElement("style").appendChild(new DataNode(styleSheet()));
        main = document.body().appendElement("main");
        Element header = main.appendElement("header");
        append(header, "p", "In-situ thermal measurement").addClass("kind");
        append(header, "h1", title);
        append(header, "p", subtitle);
    }

    void verdict(Status status, String headline, String reason) {
        Element verdict = main.appendElement("div")
                .addClass("verdict")
                .addClass(status.name().toLowerCase(Locale.ROOT));
        append(verdict, "h2", headline);
        append(verdict, "p", reason);
    }

    void estimates(List<EstimateText> estimates, String note) {
        Element cards = main.appendElement("div").addClass("findings");
        for (EstimateText estimate : estimates) {
            Element card =
                    cards.appendElement("div").id(estimate.measure().symbol().toLowerCase(Locale.ROOT));
            append(card, "h3", estimate.measure().symbol())
                    .appendElement("small")
                    .text(" " + estimate.meaning());
            Element value = append(card, "p", Objects.requireNonNullElse(estimate.value(), Format.UNKNOWN))
                    .addClass(estimate.value() == null ? "value unknown" : "value");
            if (estimate.value() != null || estimate.interval() != null) {
                append(value, "small", " " + estimate.measure().unit());
            }
            Element intervals = card.appendElement("dl");
            term(intervals, "95 % interval", estimate.interval());
            term(intervals, "With calibration", estimate.total());
        }
        append(main, "p", note).addClass("note");
    }

    void section(Section section) {
        Element element = main.appendElement("section");
        append(element, "h2", section.title());
        for (Section.Part part : section.parts()) {
            if (part instanceof Section.Paragraph paragraph) {
                append(element, "p", paragraph.text());
            } else if (part instanceof Section.Bullets bullets) {
                Element list = element.appendElement("ul");
                bullets.items().forEach(item -> append(list, "li", item));
            } else if (part instanceof Section.Table table) {
                table(element, table);
            } else if (part instanceof Section.Figure figure) {
                figure(element, figure);
            }
        }
    }

    /** Closes the page with a footer, and gives its HTML. */
    String end(String footer) {
        append(main, "footer", footer);
        return document.outerHtml() + "\n";
    }

    private static void term(Element list, String term, @Nullable String description) {
        if (description != null) {
            append(list, "dt", term);
            append(list, "dd", description);
        }
    }

    private static void table(Element parent, Section.Table table) {
        Element element = parent.appendElement("div")
                .addClass("table")
                .attr("tabindex", "0")
                .appendElement("table");
        Element head = element.appendElement("thead").appendElement("tr");
        table.head().forEach(cell -> append(head, "th", cell).attr("scope", "col"));
        Element body = element.appendElement("tbody");
        for (List<String> cells : table.rows()) {
            Element row = body.appendElement("tr");
            append(row, "th", cells.get(0)).attr("scope", "row");
            cells.stream().skip(1).forEach(cell -> append(row, "td", cell));
        }
    }

    private static void figure(Element parent, Section.Figure figure) {
        List<Chart> charts =
                figure.charts().stream().filter(chart -> !chart.isEmpty()).toList();
        if (!charts.isEmpty()) {
            Element element = parent.appendElement("figure");
            Element row = element.appendElement("div").addClass(charts.size() > 1 ? "charts several" : "charts");
            charts.forEach(chart -> chart.appendTo(row));
            append(element, "figcaption", figure.caption());
        }
    }

    private static Element append(Element parent, String tag, String text) {
        return parent.appendElement(tag)
                .text(Format.printable(text).replace(" %", "\u00a0%").replace("± ", "±\u00a0"));
    }

    private static String styleSheet() {
        try (InputStream css = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
