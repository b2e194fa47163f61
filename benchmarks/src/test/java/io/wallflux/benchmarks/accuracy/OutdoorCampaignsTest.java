package io.wallflux.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.benchmarks.accuracy.OutdoorCampaigns.Season;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.simulation.Build;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutdoorCampaignsTest {
    @Test
    void seventyTwoCampaignsCoverEachBuildOrientationAndClimateInTheirSeason() {
        List<OutdoorCampaign> campaigns =
                IntStream.range(0, 72).mapToObj(OutdoorCampaignsTest::winter).toList();

        assertThat(campaigns)
                .extracting(each -> List.of(
                        each.build(), each.orientation(), each.scene().climate().site()))
                .doesNotHaveDuplicates();
        assertThat(campaigns)
                .flatExtracting(
                        each -> List.of(each.readings().first(), each.readings().last()))
                .extracting(time -> time.atZone(ZoneOffset.UTC).getMonthValue())
                .containsOnly(11, 12, 1, 2, 3);
    }

    @Test
    void eachRowIsGivenOnlyWhatItNames() {
        OutdoorCampaign campaign = winter(0);

        assertThat(campaign.readings(KnownInputs.SITE).traces())
                .containsOnlyKeys(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT);
        assertThat(campaign.readings(KnownInputs.SUN).traces())
                .containsOnlyKeys(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.SUN);
        assertThat(campaign.settings(KnownInputs.SITE).site()).isNotNull();
        assertThat(campaign.settings(KnownInputs.NOTHING).site()).isNull();
        assertThat(campaign.settings(KnownInputs.NOTHING).azimuth()).isNull();
        assertThat(campaign.readings(KnownInputs.ERRORS)
                        .traces()
                        .get(Channel.Q_INT)
                        .values())
                .isNotEqualTo(campaign.readings().traces().get(Channel.Q_INT).values());
    }

    private static OutdoorCampaign winter(int index) {
        return OutdoorCampaigns.builtIn().campaign(Build.LAYERED, Season.WINTER, 1, 3, index);
    }
}
