package io.wallflux.formats.file.layout;

/** Where an EPW file's fields stand, counted from 0, as the data dictionary in EnergyPlus's Auxiliary Programs has them. */
public final class EpwFields {
    public static final int YEAR = 0;
    public static final int MONTH = 1;
    public static final int DAY = 2;
    public static final int HOUR = 3;
    public static final int MINUTE = 4;
    public static final int DRY_BULB = 6;
    public static final int DEW_POINT = 7;
    public static final int INFRARED = 12;
    public static final int GLOBAL = 13;
    public static final int DIRECT = 14;
    public static final int DIFFUSE = 15;
    public static final int WIND_DIRECTION = 20;
    public static final int WIND_SPEED = 21;

    private EpwFields() {}
}
