package org.leafsink.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
  @ParameterizedTest
  @CsvSource({
    "MCD15A2H.A2019177.h08v05.061.2020301154534.hdf,2019-06-26T00:00",
    "S5P_OFFL_L2__NO2____20190601T201635_20190601T215805_08460_01_010301_20190607T221023.nc,2019-06-01T20:16:35",
    "OMI-Aura_L3-OMNO2d_2019m0601_v003-2019m1122t175532.he5,2019-06-01T00:00",
    "HAQ_TROPOMI_NO2_CONUS_QA75_L3_Monthly_072019_V2.4_20220712.nc4,2019-07-01T00:00",
    "no2_L3_072019_20220712.nc,2019-07-01T00:00",
    "no2_201907_made_2022-07-12.tif,2019-07-01T00:00",
    "no2_Annual_2019_V2.4_20220712.nc4,",
    "export_202301_no2_2019-06-26.tif,2019-06-26T00:00",
    "stack_2010_2020_lai_2019-06-26.tif,2019-06-26T00:00",
    "Cooper2012_no2_2019-06-26.tif,2019-06-26T00:00",
    "lai_2019-06.tif,2019-06-01T00:00",
    "lai_June2019.tif,2019-06-01T00:00",
    "lai_2019_sep.tif,2019-09-01T00:00",
    "giovanni_mean_2010-2017.nc,",
    "no2_jja2012.tif,",
    "lai_2019_10km.tif,",
    "marin_2019.tif,",
    "lai_2019-02-30.tif,"
  })
  void aNameGivesTheTimeOfObservation(String name, LocalDateTime time) {
    assertThat(Dates.in(name)).isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({
    "dep_2019-06.tif,true",
    "lai_June2019.tif,true",
    "no2_201907_made_2022-07-12.tif,true",
    "HAQ_TROPOMI_NO2_CONUS_QA75_L3_Monthly_072019_V2.4_20220712.nc4,true",
    "dep_2019-06-01.tif,false",
    "dep_2019-01_2019-12.tif,false",
    "dep_201901-201912.tif,false",
    "no2_Jun-Aug2019.tif,false"
  })
  void neitherADayNorASpanOfMonthsIsAMonth(String name, boolean month) {
    assertThat(Dates.namesMonth(name)).isEqualTo(month);
  }
}
