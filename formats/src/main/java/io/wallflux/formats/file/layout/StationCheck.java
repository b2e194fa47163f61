package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;

/** Refuses a download that holds several stations, whose rows would otherwise be read as one place's. */
final class StationCheck {
    private final int column;
    private String station = "";

    /** Checks the column with this index; none if it is negative. */
    StationCheck(int column) {
        this.column = column;
    }

    TableRow checked(TableRow row) {
        String name = column < 0 ? "" : row.cell(column);
        if (row.ended() && row.filled() > 2 && name.matches("\\d+")) {
            if (!station.isEmpty() && !station.equals(name)) {
                throw new UnreadableFileException("The file holds several stations: " + MessageText.quote(station)
                        + ", and from line " + row.line() + " " + MessageText.quote(name)
                        + ". Download only the one nearest to the wall");
            }
            station = name;
        }
        return row;
    }
}
