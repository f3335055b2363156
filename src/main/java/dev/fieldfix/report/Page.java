package dev.fieldfix.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** One HTML file that holds its text, tables, charts and scripts. Parts show in the order added. */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Chart> charts = new ArrayList<>();

  public Page(String title) {
    this.title = title;
    element("h1", title);
  }

  public Page heading(String text) {
    return element("h2", text);
  }

  public Page text(String paragraph) {
    return element("p", paragraph);
  }

  public Page table(TextTable table) {
    body.append("<table>");
    String tag = "th";
    boolean[] numeric = new boolean[table.rows().get(0).size()];
    for (int i = 0; i < numeric.length; i++) {
      numeric[i] = table.isNumeric(i);
    }
    for (List<String> row : table.rows()) {
      body.append("<tr>");
      for (int i = 0; i < row.size(); i++) {
        body.append('<').append(tag).append(numeric[i] ? " class=number>" : ">");
        body.append(escape(row.get(i))).append("</").append(tag).append('>');
      }
      body.append("</tr>\n");
      tag = "td";
    }
    body.append("</table>\n");
    return this;
  }

  /** Places a chart, which may gain data until the page is written. */
  public Page chart(Chart chart) {
    charts.add(chart);
    body.append("<figure><figcaption></figcaption><div></div></figure>\n");
    return this;
  }

  public void write(OutputStream out) throws IOException {
    String json = new ObjectMapper().writeValueAsString(charts.stream().map(Chart::data).toList());
    String html =
        "<!doctype html>\n<html lang=en><meta charset=utf-8>\n"
            + "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
            + ("<title>"
                + escape(title)
                + "</title>\n<style>"
                + resource("page.css")
                + "</style>\n")
            + body
            // An escaped "<" cannot close the script element.
            + ("<script id=charts type=application/json>"
                + json.replace("<", "\\u003c")
                + "</script>\n")
            + ("<script>" + resource(ECHARTS) + "</script>\n")
            + ("<script>" + resource("page.js") + "</script>\n</html>\n");
    out.write(html.getBytes(UTF_8));
    out.flush();
  }

  private Page element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from this build");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
