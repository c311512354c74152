"""Rasters and coordinates, on both raster libraries."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import hills, raster
from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

from windsite import core
from windsite.core.geo import crs, shapes, terrain
from windsite.core.geo.raster_files import writing_raster


@given(x=st.floats(5, 35), y=st.floats(5, 25))
def test_sampling_reproduces_a_bilinear_surface(x, y):
    east, north = raster(np.zeros((3, 4))).grid.centres()
    assert raster(east * north + 2 * east).sample(x, y) == pytest.approx(x * y + 2 * x)


def test_sampling_beside_and_on_no_data():
    found = raster([[4.0, np.nan]]).sample([0, 9, 11, -1], [5] * 4)
    assert found == pytest.approx([4, 4, np.nan, np.nan], nan_ok=True)


def test_scaled_integers_south_up_with_no_data(tmp_path, raster_library):
    gdal = pytest.importorskip("osgeo.gdal")
    file = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 2, 2, 1, gdal.GDT_Int16)
    file.SetGeoTransform((100, 10, 0, 200, 0, 5))
    band = file.GetRasterBand(1)
    band.WriteArray(np.array([[1, 2], [3, -99]]))
    band.SetNoDataValue(-99), band.SetScale(0.5), band.SetOffset(10)
    del band, file
    found = core.read_raster(tmp_path / "a.tif")
    assert found.grid.bounds == (100, 200, 120, 210)
    np.testing.assert_array_equal(found.values, [[11.5, np.nan], [10.5, 11]])


def test_a_raster_in_degrees_is_warped_and_only_its_window_read(tmp_path, raster_library):
    grid = core.Grid(8.9, 50.1, 0.001, 0.001, 200, 200, "EPSG:4326")
    core.write_raster(tmp_path / "a.tif", core.Raster((grid.centres()[0] - 9) * 1000, grid))
    found = core.read_raster(
        tmp_path / "a.tif", (499_000, 5_538_000, 501_000, 5_539_000), "EPSG:32632"
    )
    assert found.grid.size < 3000
    # At 50° N, a thousandth of a degree of longitude is 71.67 m on this grid.
    assert found.sample([500_000, 500_716.7], [5_538_630] * 2) == pytest.approx([0, 10], abs=0.02)


def test_a_failed_write_leaves_the_older_file(tmp_path, raster_library):
    path, old = tmp_path / "a.tif", raster([[1.0]], crs="EPSG:25830")
    core.write_raster(path, old)
    with pytest.raises(core.Cancelled), writing_raster(path, old.grid, ["new"]) as write:
        write(0, np.zeros((1, 1, 1)))
        raise core.Cancelled
    assert list(tmp_path.iterdir()) == [path]
    assert core.read_raster(path).values == 1
    assert "25830" in core.read_raster(path).grid.crs[-20:]


def test_an_unreadable_raster_is_named(tmp_path, raster_library):
    (tmp_path / "notes.tif").write_text("not a raster")
    with pytest.raises(core.InputError, match=r"notes\.tif: cannot be read"):
        core.read_raster(tmp_path / "notes.tif")


def test_true_north_is_the_meridian_convergence(raster_library):
    x, y = crs.transform("EPSG:4326", "EPSG:32633", 12.8, 55.5)
    convergence = np.degrees(np.arctan(np.tan(np.radians(2.2)) * np.sin(np.radians(55.5))))
    assert crs.north_bearing("EPSG:32633", crs.DEGREES, float(x), float(y)) == pytest.approx(
        convergence, abs=1e-3
    )


def test_masks_and_shapes(raster_library):
    grid = raster(np.zeros((3, 3))).grid
    assert shapes.outline(np.eye(3, dtype=bool), grid).area == 300
    assert shapes.touched_cells(LineString([(1, 29), (29, 28)]), grid).sum(1).tolist() == [3, 0, 0]


def test_slope_is_gdals(tmp_path):
    gdal = pytest.importorskip("osgeo.gdal")
    core.write_raster(tmp_path / "dem.tif", hills(0))
    expected = gdal.DEMProcessing(
        "", str(tmp_path / "dem.tif"), "slope", format="MEM"
    ).ReadAsArray()
    assert terrain.slope_degrees(hills(0))[1:-1, 1:-1] == pytest.approx(
        expected[1:-1, 1:-1], abs=1e-3
    )


def test_setbacks_are_kept_in_full():
    house, road = Point(500, 500), LineString([(-99, 0), (2000, 0)])
    left = core.buildable_area(
        box(0, 0, 1000, 1000), [core.Exclusion(house, 200), core.Exclusion(road, 50)]
    )
    assert left.area == pytest.approx(1e6 - np.pi * 200**2 - 50_000, rel=3e-4)
    assert left.distance(house) >= 200


def test_slope_and_elevation_limits(raster_library):
    east = raster(np.zeros((10, 100))).grid.centres()[0]
    dem = raster(np.where(east < 600, 0.05 * east, 30 + 0.5 * (east - 600)))
    left = core.buildable_area(box(0, 0, 1000, 100), dem=dem, max_slope_deg=15, min_elevation_m=5)
    assert left.bounds == (100, 0, 600, 100)


def test_no_ground_left_names_the_cause():
    with pytest.raises(core.InputError, match="no buildable ground is left after houses"):
        core.buildable_area(box(0, 0, 100, 100), [core.Exclusion(Point(50, 50), 500, "houses")])


def test_the_union_of_many_polygons_is_shapelys():
    corners = np.random.default_rng(0).integers(0, 60, (350, 2))
    squares = [box(x, y, x + 1, y + 2) for x, y in corners.tolist()]
    found, expected = shapes.union(squares), unary_union(squares)
    assert found.is_valid
    assert len(found.geoms) == len(expected.geoms)
    assert found.symmetric_difference(expected).area == 0


@pytest.mark.parametrize("shape", [(4, 3), (5, 6), (12,), (3, 4, 2)])
def test_values_of_another_shape_than_the_grid_are_refused(shape):
    grid = core.Grid(0, 30, 10, 10, columns=4, rows=3)
    with pytest.raises(core.InputError, match=r"terrain.*its grid has \(3, 4\).*rows first"):
        core.Raster(np.zeros(shape), grid, "terrain")
    assert core.Raster(np.ones((2, 3, 4)), grid).sample(15, 15).tolist() == [1, 1]
