package io.wallflux.system;

import io.wallflux.testing.Releases;
import io.wallflux.testing.TestFiles;
import org.junit.jupiter.api.Test;

class ReleasedSettingsTest {
    @Test
    void everyReleasedSettingIsStillReadAndKeepsItsDefault() throws Exception {
        Releases.assertKept("settings.txt", ServiceSettings.list(TestFiles.root()));
    }
}
