"""Uses the plugin in headless QGIS: judge_plugin.py ZIP INSTALLATION NEW_FOLDER [TEST...]"""

import json
import os
import shutil
import subprocess
import sys
import time
import unittest
import zipfile
from pathlib import Path
from unittest import mock

ZIP, HOME, WORK = (Path(argument).resolve() for argument in sys.argv[1:4])
PROFILE = WORK / "qgis/profiles/default"
zipfile.ZipFile(ZIP).extractall(PROFILE / "python/plugins")
os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(WORK / "qgis"))
# These runs are tiny, and start sooner without the optimizing compiler.
os.environ["LEAFSINK_JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"

from osgeo import gdal  # noqa: E402
from qgis import core, gui  # noqa: E402
from qgis.PyQt import QtCore, QtTest, QtWidgets  # noqa: E402

application = core.QgsApplication([], True)
application.initQgis()
sys.path += [core.QgsApplication.pkgDataPath() + "/python/plugins", str(PROFILE / "python/plugins")]

import leafsink  # noqa: E402
import processing  # noqa: E402
from leafsink import program  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402
from processing.gui.Postprocessing import handleAlgorithmResults  # noqa: E402

ProcessingConfig.initialize()
project = core.QgsProject.instance()
registry = core.QgsApplication.processingRegistry()
window = QtWidgets.QMainWindow()
canvas = gui.QgsMapCanvas()
window.setCentralWidget(canvas)
iface = mock.Mock(addDockWidget=window.addDockWidget)
iface.mainWindow.return_value, iface.mapCanvas.return_value = window, canvas
plugin = leafsink.classFactory(iface)
plugin.initProcessing()
plugin.initGui()

ODD = WORK / "-é 'a' \"b\" $HOME ${user.home} *[1]"
RUN_FILE = ODD / "-run [a].toml"
A = ODD / "run a"
WEST, NORTH = 1_980_000, 2_330_000
CRS = core.QgsCoordinateReferenceSystem
FILES = dict(LAI="lai.tif", LAND_COVER="cover.tif", NO2="no2.tif", SPECIES="one.csv")
FILES.update(PLOTS="PLOT.csv", TREES="TREE.csv")
IMITATED = all(
    os.environ.get(f"LEAFSINK_{name}_URL", "").startswith("http://127.0.0.1:")
    for name in ("FIA", "NLCD", "EPA", "PLANETARY", "OMI", "OPEN_METEO")
)
QGIS_PROCESS = shutil.which("qgis_process")

# Starts the plugin from its metadata, with no interface and no project.
WITHOUT_A_WINDOW = """
import json, os, sys
from qgis import core, utils
application = core.QgsApplication([], False)
application.initQgis()
utils.plugin_paths = [at + "/python/plugins" for at in (application.pkgDataPath(), sys.argv[1])]
sys.path += utils.plugin_paths
utils.updateAvailablePlugins()
assert utils.pluginMetadata("leafsink", "hasProcessingProvider") == "yes"
assert utils.loadPlugin("leafsink") and utils.startProcessingPlugin("leafsink")
import processing
processing.run("leafsink:regrid", json.loads(sys.argv[2]), context=core.QgsProcessingContext())
os._exit(0)
"""


def raster(name, value):
    """Writes 10 km square of one value, in Rhode Island."""
    file = gdal.GetDriverByName("GTiff").Create(str(ODD / name), 20, 20, 1, gdal.GDT_Byte)
    file.SetGeoTransform((WEST, 500, 0, NORTH, 0, -500))
    file.SetProjection(CRS("EPSG:5070").toWkt())
    file.GetRasterBand(1).Fill(value)


def moved(x, y, crs):
    return core.QgsCoordinateTransform(CRS("EPSG:5070"), CRS(crs), project).transform(x, y)


def cells(path):
    return gdal.Open(str(path)).ReadAsArray()


def use(setting):
    ProcessingConfig.settings["LEAFSINK_PROGRAM"].value = str(setting)


def stand_in(script):
    """Puts a shell script in leafsink's place."""
    file = WORK / "stand-in"
    file.write_text("#!/bin/sh\n" + script)
    file.chmod(0o755)
    use(file)


def wait_until(done):
    deadline = time.monotonic() + 60
    while not done():
        assert time.monotonic() < deadline, "waited in vain"
        QtTest.QTest.qWait(10)


def in_background(algorithm, values, feedback):
    """Runs an algorithm on another thread and loads its maps, as its dialog does."""
    context = core.QgsProcessingContext()
    context.setProject(project)
    if isinstance(algorithm, str):
        algorithm = registry.createAlgorithmById(algorithm)
    task = core.QgsProcessingAlgRunnerTask(algorithm, values, context, feedback)
    ended = []
    task.executed.connect(lambda ok, results: ended.append((ok, results)))
    core.QgsApplication.taskManager().addTask(task)
    wait_until(lambda: ended)
    assert ended[0][0] and handleAlgorithmResults(algorithm, context, feedback), feedback.textLog()
    return ended[0][1]


def setUpModule():
    global first, first_log, progress
    ODD.mkdir()
    for name, value in (("cover.tif", 42), ("lai.tif", 3), ("no2.tif", 2)):
        raster(name, value)
    middle = moved(WEST + 5000, NORTH - 5000, "EPSG:4269")
    (ODD / "PLOT.csv").write_text(
        "CN,STATECD,UNITCD,COUNTYCD,PLOT,INVYR,PLOT_STATUS_CD,LAT,LON\n"
        f"1,44,1,3,1,2019,1,{middle.y()},{middle.x()}\n"
    )
    (ODD / "TREE.csv").write_text("CN,PLT_CN,STATUSCD,SPCD,DIA,TPA_UNADJ\n1,1,1,122,10,6\n")
    for name, velocity in (("one.csv", 0.1), ("-t*o [2].csv", 0.2)):
        (ODD / name).write_text(f"spcd,vd_day_cm_s,vd_night_cm_s\n122,{velocity},0.01\n")
    # The run file's own region is elsewhere, and is picked by keys that no other boundary has.
    RUN_FILE.write_text(
        'region = { boundary = "elsewhere.gpkg", layer = "own", where = { NAME = "Own" } }\n'
        'lai = { files = "lai.tif", scale = 1, quality = "all" }\n'
        'land_cover.files = "cover.tif"\n'
        'no2 = { files = "no2.tif", unit = "ppb" }\n'
        'inventory = { plots = "PLOT.csv", trees = "TREE.csv" }\n'
        'species.table = "one.csv"\n'
        'output = { label = "synthetic", report = false }\n'
    )
    use(HOME)
    first_log, progress = core.QgsProcessingFeedback(), []
    first_log.progressChanged.connect(progress.append)
    values = {"RUN_FILE": str(RUN_FILE), "BOUNDARY": selection(), "OUTPUT": str(A)}
    # As in QGIS's window, new layers arrive above the selected one, which is soon in the group.
    root = project.layerTreeRoot()
    insert_at = project.layerTreeRegistryBridge().setLayerInsertionPoint
    following = root.addedChildren.connect(lambda parent, *_: insert_at(parent, 0))
    first = in_background("leafsink:run", values, first_log)
    root.addedChildren.disconnect(following)
    insert_at(root, 0)


def selection():
    """Selects a 4 km square, one of two in a memory layer in Web Mercator."""
    layer = core.QgsVectorLayer("Polygon?crs=EPSG:3857", 'my "woods"/é', "memory")
    for left in (1000, 6000):
        corners = [(left, 1000), (left + 4000, 1000), (left + 4000, 5000), (left, 5000)]
        feature = core.QgsFeature()
        ring = [moved(WEST + x, NORTH - y, "EPSG:3857") for x, y in corners]
        feature.setGeometry(core.QgsGeometry.fromPolygonXY([ring]))
        layer.dataProvider().addFeature(feature)
    layer.selectByIds([1])
    project.addMapLayer(layer, False)
    return core.QgsProcessingFeatureSourceDefinition(layer.id(), True)


class Plugin(unittest.TestCase):
    def setUp(self):
        use(HOME)

    def refused(self, name, values, feedback=None):
        with self.assertRaises(core.QgsProcessingException) as caught:
            processing.run(name, {"OUTPUT": "TEMPORARY_OUTPUT", **values}, feedback=feedback)
        return str(caught.exception)

    def test_the_zip_holds_one_folder_with_the_licence(self):
        names = zipfile.ZipFile(ZIP).namelist()
        self.assertEqual({name.split("/")[0] for name in names}, {"leafsink"})
        self.assertIn("leafsink/LICENSE", names)
        self.assertFalse(plugin.tool.button.icon().pixmap(24).isNull())

    def test_the_selected_square_replaces_the_region(self):
        self.assertEqual((cells(first["FLUX_DAY"]) > 0).sum(), 8 * 8)
        self.assertIsNone(first["DEPOSITION_TOTAL"])

    def test_the_bar_rises_with_the_stages(self):
        rising = progress[: progress.index(100)]
        self.assertGreater(len(rising), 3)
        self.assertEqual(rising, sorted(rising))
        self.assertIn("total uptake", first_log.textLog())

    def test_the_maps_arrive_styled_in_a_group_with_day_flux_shown(self):
        nodes = project.layerTreeRoot().findGroup("run a").findLayers()
        self.assertEqual(
            [(Path(node.layer().source()).stem, node.isVisible()) for node in nodes],
            [("outline", True), ("flux_day", True), ("flux_night", False)]
            + [("lifetime_day", False), ("lifetime_night", False), ("status", True)],
        )
        flux = nodes[1].layer()
        self.assertEqual(flux.name(), "synthetic: NO₂ flux into the forest, day")
        self.assertEqual(flux.renderer().type(), "singlebandpseudocolor")
        self.assertEqual(flux.thread(), application.thread())

    def test_a_model_chains_the_three_and_twice_the_velocity_doubles_the_flux(self):
        source = core.QgsProcessingModelChildParameterSource
        model = core.QgsProcessingModelAlgorithm("chain")

        def step(name, **values):
            child = core.QgsProcessingModelChildAlgorithm("leafsink:" + name)
            child.setChildId(name)
            for key, value in values.items():
                given = value if isinstance(value, source) else source.fromStaticValue(value)
                child.addParameterSources(key, [given])
            model.addChildAlgorithm(child)

        species = str(ODD / "-t*o [2].csv")
        step("run", RUN_FILE=str(RUN_FILE), SPECIES=species, BOUNDARY=selection(), LOAD=False)
        step("compare", RUN_A=str(A), RUN_B=source.fromChildOutput("run", "OUTPUT"))
        ratio = source.fromChildOutput("compare", "FLUX_DAY_RATIO")
        step("regrid", INPUT=ratio, CRS="EPSG:5070", CELL_SIZE=1000)
        results = in_background(model, {}, core.QgsProcessingFeedback())["CHILD_RESULTS"]
        self.assertAlmostEqual(cells(results["regrid"]["MAP"]).max(), 2, 5)
        self.assertEqual(
            len(project.layerTreeRoot().findGroup("leafsink (temporary)").children()), 10
        )

    def test_a_rerun_refreshes_the_layers_that_are_there(self):
        values = {"INPUT": [str(ODD / "cover.tif")], "LIKE": str(ODD / "lai.tif"), "METHOD": 1}
        values["OUTPUT"] = str(ODD / "-share.tif")
        for classes, share in (("41, 42", 1), ("41", 0)):
            in_background("leafsink:regrid", {**values, "CLASSES": classes}, first_log)
            (layer,) = project.mapLayersByName("cover, regridded")
            point = core.QgsPointXY(WEST + 2200, NORTH - 2200)
            self.assertAlmostEqual(layer.dataProvider().sample(point, 1)[0], share, 4)

    def test_without_a_window_it_finds_the_program_on_the_path_and_keeps_a_total(self):
        out = WORK / "kept.nc"
        values = {"INPUT": str(ODD / "no2.tif"), "CRS": "EPSG:4326", "CELL_SIZE": 0.5}
        values.update(EXTENT="-73,-71,41,43 [EPSG:4326]", CONSERVE=True, OUTPUT=str(out))
        subprocess.run(
            [sys.executable, "-c", WITHOUT_A_WINDOW, str(PROFILE), json.dumps(values)],
            env={**os.environ, "PATH": f"{HOME}/bin:{os.environ['PATH']}"},
            check=True,
        )
        value, area = (cells(f'NETCDF:"{out}":{name}') for name in ("no2", "cell_area"))
        self.assertAlmostEqual((value * area).sum() / (2 * 10_000**2), 1, 4)

    @unittest.skipUnless(IMITATED, "QgisPluginIT starts the imitations of the services")
    def test_a_county_from_the_lists_is_fetched_and_mapped_with_soil_and_a_scenario(self):
        feedback, rising = core.QgsProcessingFeedback(), []
        feedback.progressChanged.connect(rising.append)
        values = {"STATE": "Rhode Island", "COUNTY": "RI: Bristol", "MONTH": 6, "SOIL_MM": 150}
        values.update(LEAF_LOSS=40, LOSS_SPECIES="Pinus", OUTPUT=str(ODD / "bristol"))
        results = in_background("leafsink:fetch", values, feedback)
        self.assertRegex(feedback.textLog(), r"(?s)about \d+ MB in all.*files downloaded")
        rising = rising[: rising.index(100)]
        self.assertEqual(rising, sorted(rising))
        settings = json.loads(Path(results["RESULTS"], "run.json").read_text())["settings"]
        self.assertEqual(settings["region"]["county"], ["44001"])
        self.assertIn("soil_capacity_mm = 150", Path(results["RUN_FILE"]).read_text())
        self.assertNotIn("scenario", (ODD / "bristol/run.toml").read_text())
        self.assertTrue(Path(results["RESULTS"], "layers/leaf_loss_loss.tif").exists())
        sources = [layer.source() for layer in project.mapLayers().values()]
        self.assertIn(results["DEPOSITION_TOTAL"], sources)

    def test_only_the_size_is_asked_for_and_choices_that_clash_are_named(self):
        stand_in(f"echo \"$@\" >'{WORK}/asked'")
        values = {"COUNTY": "MD: Baltimore (24510)", "PLAN": True, "OUTPUT": str(WORK / "md")}
        processing.run("leafsink:fetch", values)
        self.assertRegex(
            (WORK / "asked").read_text(),
            "^fetch --state=MD --year=2019 --county=24510 --no-login .*open-meteo --dry-run",
        )
        for change, words in (
            ({"STATE": "Oregon"}, "not in Oregon"),
            ({"WEATHER": 2}, "needs hourly weather"),
            ({"WEATHER": 2, "MONTH": 6, "SOIL_MM": 100}, "dries only with"),
            ({"LOSS_SPECIES": "122"}, "lose 0 %"),
        ):
            self.assertIn(words, self.refused("leafsink:fetch", {**values, **change}))
        self.assertIn("No place", self.refused("leafsink:fetch", {}))

    def test_the_users_files_get_a_run_file_and_half_the_leaves_halve_the_flux(self):
        folder = ODD / "mine"
        folder.mkdir()
        (folder / "run.toml").write_text("# edited")
        values = {name: [str(ODD / file)] for name, file in FILES.items()}
        values.update(BOUNDARY=selection(), NO2_UNIT=1, LAI_SCALE=1, SHADING=False, LEAF_LOSS=50)
        results = processing.run("leafsink:files", {**values, "OUTPUT": str(folder)})
        ratio = cells(results["FLUX_DAY"]).max() / cells(first["FLUX_DAY"]).max()
        self.assertAlmostEqual(ratio, 0.5, 5)
        self.assertEqual(results["RUN_FILE"], str(folder / "run-2.toml"))
        self.assertEqual((folder / "run.toml").read_text(), "# edited")
        self.assertEqual(len(list(folder.glob("*.geojson"))), 1)
        self.assertIn("either", self.refused("leafsink:files", {**values, "STATE": "Oregon"}))
        self.assertIn("its year", self.refused("leafsink:files", {**values, "MONTH": 6}))

    @unittest.skipUnless(IMITATED and QGIS_PROCESS, "qgis_process is not installed")
    def test_qgis_process_maps_a_county(self):
        environment = {**os.environ, "PATH": f"{HOME}/bin:{os.environ['PATH']}"}
        subprocess.run([QGIS_PROCESS, "plugins", "enable", "leafsink"], check=True)
        fields = ["COUNTY=RI: Bristol", "MONTH=6", "WEATHER=2", f"OUTPUT={WORK}/process"]
        subprocess.run(
            [QGIS_PROCESS, "run", "leafsink:fetch", "--", *fields], env=environment, check=True
        )
        self.assertGreater(cells(WORK / "process/outputs/run/flux_day.tif").max(), 0)

    def test_the_programs_own_error_is_the_exception(self):
        values = {"RUN_FILE": str(RUN_FILE), "SETTINGS": "region.cell_size_m=<b>x</b>"}
        self.assertRegex(self.refused("leafsink:run", values), "(?m)^error: .*<b>x</b>")

    def test_warnings_and_errors_stay_as_they_are(self):
        stand_in("printf 'Plan\\nwarning: é <i>\\nerror: a & <b>\\n  more\\n' >&2; exit 2")
        feedback = core.QgsProcessingFeedback()
        message = self.refused("leafsink:run", {"RUN_FILE": str(RUN_FILE)}, feedback)
        self.assertEqual(message, "warning: é <i>\nerror: a & <b>\n  more")
        self.assertIn("warning: é <i>\nerror: a & <b>\n", feedback.textLog())
        self.assertNotIn("<b>", feedback.htmlLog())

    def test_cancelling_a_rerun_leaves_the_earlier_results(self):
        before = {file: file.read_bytes() for file in A.glob("*.*") if file.is_file()}
        feedback = core.QgsProcessingFeedback()
        feedback.progressChanged.connect(feedback.cancel)
        values = {"RUN_FILE": str(RUN_FILE), "BOUNDARY": selection(), "OUTPUT": str(A)}
        values["SETTINGS"] = "no2.factor=3\noutput.report=true"
        self.assertIn("stopped", self.refused("leafsink:run", values, feedback))
        self.assertEqual(before, {file: file.read_bytes() for file in before})

    def test_cancel_is_heard_on_the_main_thread_and_stops_silent_children(self):
        stand_in(f"(trap '' TERM; exec sleep 60) &\necho $! >'{WORK}/child'\nwait")
        feedback = core.QgsProcessingFeedback()
        QtCore.QTimer.singleShot(500, feedback.cancel)
        started = time.monotonic()
        self.refused("leafsink:run", {"RUN_FILE": str(RUN_FILE)}, feedback)
        self.assertLess(time.monotonic() - started, 10)
        state = Path("/proc", (WORK / "child").read_text().strip(), "stat")
        wait_until(lambda: not state.exists() or ") Z " in state.read_text())

    def test_bad_choices_are_named(self):
        run = {"RUN_FILE": str(RUN_FILE)}
        self.assertIn("does not exist", self.refused("leafsink:run", {**run, "SPECIES": "*.csv"}))
        empty = core.QgsVectorLayer("Polygon?crs=EPSG:4326", "none", "memory")
        self.assertIn("no polygons", self.refused("leafsink:run", {**run, "BOUNDARY": empty}))
        self.assertIn("not clear", self.refused("leafsink:regrid", {"INPUT": str(ODD / "lai.tif")}))
        for change in (
            lambda layer: layer.setCrs(core.QgsCoordinateReferenceSystem("EPSG:3857")),
            lambda layer: layer.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(0, 0)]),
        ):
            changed = core.QgsRasterLayer(str(ODD / "lai.tif"), "changed")
            change(changed)
            values = {"INPUT": [changed], "LIKE": str(ODD / "lai.tif")}
            self.assertIn("set in QGIS", self.refused("leafsink:regrid", values))
        use(WORK)
        self.assertRegex(self.refused("leafsink:run", run), "not found.*release archive.*Options")

    def test_the_libraries_of_qgis_are_not_passed_on(self):
        given = {"PYTHONHOME": "q", "LD_LIBRARY_PATH": "q", "GDAL_DATA": "q", "LEAFSINK_CACHE": "c"}
        environment = program.find(str(HOME), given).environment
        self.assertEqual(set(environment) - {"JAVA_HOME"}, {"PATH", "LEAFSINK_CACHE"})
        self.assertIn("/usr/local/bin", environment["PATH"])

    def test_on_windows_java_is_started_as_the_batch_file_would(self):
        home = WORK / "windows"
        javas = [home / "runtime/bin/java.exe", WORK / "jdk/bin/java.exe", WORK / "path/java.exe"]
        for file in [*javas, home / "lib/a.jar"]:
            file.parent.mkdir(parents=True)
            file.touch()
        shutil.copytree(HOME / "bin", home / "bin")
        given = {"JAVA_HOME": str(WORK / "jdk"), "PATH": f"{home}/bin:{WORK}/path"}
        for java in javas:
            command = program.find("", given, windows=True).command
            self.assertEqual(command[0], str(java))
            java.unlink()
        self.assertEqual(command[-3:], ["-cp", str(home / "lib/*"), "org.leafsink.cli.Main"])
        words = (home / "bin/leafsink.bat").read_text().split()
        options = {word for word in words if word.startswith(("-XX", "--"))}
        self.assertEqual(options, set(program.JAVA_OPTIONS))
        self.assertRaisesRegex(program.Failure, "Java 17", program.find, "", given, windows=True)

    def test_a_click_in_another_crs_explains_that_cell_without_waiting(self):
        window.show()
        iface.activeLayer.return_value = None
        plugin.tool.button.trigger()
        canvas.setDestinationCrs(CRS("EPSG:32619"))
        shown = plugin.tool.text.toPlainText

        def click():
            point = moved(WEST + 2250, NORTH - 3250, "EPSG:32619")
            plugin.tool.canvasClicked.emit(point, QtCore.Qt.LeftButton)

        click()
        self.assertIn("No map of a leafsink run", shown())
        status = core.QgsRasterLayer(str(A / "layers/status.tif"))
        other = core.QgsRasterLayer(str(ODD / "lai.tif"))
        canvas.setLayers([other, status])
        iface.activeLayer.return_value = other
        click()
        self.assertIn("Asking", shown())
        wait_until(lambda: "Asking" not in shown())
        grid = json.loads((A / "run.json").read_text())["grid"]
        column, row = (WEST + 2250 - grid["west"]) // 500, (grid["north"] - NORTH + 3250) // 500
        self.assertIn(f"(column {column}, row {row})", shown())
        canvas.setLayers([])


def tearDownModule():
    plugin.unload()
    assert registry.providerById("leafsink") is None and canvas.mapTool() is None


passed = unittest.main(argv=[sys.argv[0], *sys.argv[4:]], exit=False).result.wasSuccessful()
# QGIS may crash while Python takes its objects apart in no order.
sys.stdout.flush()
core.QgsApplication.exitQgis()
os._exit(0 if passed else 1)
