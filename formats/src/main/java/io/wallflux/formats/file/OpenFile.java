package io.wallflux.formats.file;

import io.wallflux.formats.file.columns.TableHeader;
import io.wallflux.formats.file.columns.TimeColumns;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.container.Unpacker;
import io.wallflux.formats.file.layout.LayoutDetector;
import io.wallflux.formats.file.layout.TableLayout;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.table.OpenMeteoJson;
import io.wallflux.formats.file.table.Sheets;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.file.table.Workbook;
import io.wallflux.formats.file.table.XmlWorkbook;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * A file whose table and header have been found, and whose rows are yet to be read.
 *
 * @param own the options that were given for this file alone
 */
record OpenFile(String name, ReadOptions own, TableLayout layout, TableHeader header) {
    static final String TYPICAL_YEAR =
            "This EPW file is a typical year, whose months come from different years. It is not the weather that a wall had."
                    + " Download those days' own weather; or, to put it in one year even so, give --start 2026-01-01 or the like";

    /** Unpacks a file and finds its table, and adds the names of a workbook's sheets to a list. */
    static OpenFile of(
            InputStream in, String name, ReadOptions shared, ReadOptions own, List<String> sheets, TempFiles temp)
            throws IOException {
        Unpacker.UnpackedFile content = Unpacker.unwrap(in, temp);
        LayoutDetector detector = new LayoutDetector(shared.with(own));
        TableLayout layout;
        if (content.workbook() || XmlWorkbook.isOne(content.file())) {
            try (Sheets book =
                    content.workbook() ? new Workbook(content.file(), temp) : new XmlWorkbook(content.file(), temp)) {
                sheets.addAll(book.names());
                layout = detector.ofSheets(book);
            }
        } else {
            Table json = OpenMeteoJson.table(content.file(), temp);
            layout = json == null ? detector.ofText(content.file()) : detector.of(json);
        }
        return new OpenFile(name, own, layout, TableHeader.of(layout.table().sample()));
    }

    List<TimeColumns> times(ReadOptions options, ReadLog log) {
        TableSample sample = layout.table().sample();
        return layout.timeColumns().isEmpty()
                ? TimeColumns.find(header, sample, options, log)
                : List.of(TimeColumns.madeFrom(layout.timeColumns(), header, sample));
    }

    boolean isDownload() {
        return layout.download() != null;
    }

    /** Whether its first rows' times have no zone but the one that the options give. */
    boolean needsZone(ReadOptions options) {
        TableSample sample = layout.table().sample();
        TimeColumns time = times(options, new ReadLog()).get(0);
        return layout.zone() == null
                && time.zoneIn(header, sample) == null
                && sample.data().stream().map(time::read).anyMatch(parsed -> parsed != null && parsed.zone() == null);
    }

    /**
     * Whether a zone that the file states comes before {@code --zone}. A logger's header may be wrong, and the option
     * overrules it unless another file needs the option. A weather service's is overruled only for that file by name.
     */
    boolean keepsStatedZone(boolean anotherNeedsZone) {
        boolean ofStart = layout.zone() != null && !isDownload();
        return ofStart || (own.zone() == null && (anotherNeedsZone || isDownload()));
    }
}
