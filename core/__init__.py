"""Windsite without QGIS. What is named here keeps working in every later release."""

from ..data import library_names
from .assessment.hourly import hourly_energy
from .assessment.hub_wind import series_climate
from .assessment.net_yield import yield_assessment
from .assessment.rules import CurtailmentRule
from .design.goal import DesignGoal
from .design.impact_limits import ImpactLimits
from .design.sample_site import sample_site
from .economics.costs import BalanceOfPlant
from .economics.criteria import Criterion
from .economics.scenarios import Scenarios, draw_scenarios
from .electrical.cables import CableType, ElectricalCosts
from .electrical.rules import CollectorRules
from .energy import wakes
from .energy.annual import annual_energy, farm_energy
from .energy.model import EnergyModel
from .energy.resource import wind_resource
from .energy.wake_map import wake_map
from .formats.assumption_files import read_assumptions, write_assumptions
from .formats.catalogue import read_catalogue
from .formats.climate_files import read_climate, write_climate
from .formats.climate_raster import read_climate_map, write_resource
from .formats.curtailment_files import read_curtailment
from .formats.equipment_files import read_equipment
from .formats.grid_files import read_wind_grids, wind_grids_from_rasters
from .formats.price_files import read_prices
from .formats.scenario_files import read_scenarios
from .formats.series_files import read_series
from .formats.turbine_files import library_turbine, read_turbine
from .formats.wrg import write_wrg
from .geo.layers import Feature, OutputLayer
from .geo.raster import Grid, Raster
from .geo.raster_files import RasterFile, read_raster, write_raster
from .impact.flicker import FlickerModel, flicker_calendar, flicker_hours, flicker_maps
from .impact.noise import NoiseModel, noise_levels, noise_map
from .impact.receptors import Receptors
from .impact.visibility import ViewshedSettings, visibility_map
from .layout.buildable import Exclusion, buildable_area
from .layout.evolution import Search
from .project.project import Project
from .project.result import Result
from .project.searches import Unfinished
from .released import (
    Brief,
    CableSite,
    CostSite,
    Sight,
    Site,
    Surroundings,
    Works,
    appraise,
    collector_network,
    design_wind_farm,
    layout_study,
    optimize_layout,
    regular_layout,
    risk_analysis,
)
from .routing.barriers import Barriers, Crossing
from .routing.routes import access_roads, least_cost_route
from .routing.surface import Rules
from .runtime.basis import Basis, Fact, Provenance
from .runtime.errors import Cancelled, InputError
from .runtime.files import holding_back, require_writable
from .runtime.progress import Progress
from .site.description import GridConnection, WindFarmSite
from .transmission.duration import DurationCurve
from .transmission.export import export_system
from .transmission.interconnector import interconnector
from .transmission.markets import markets_of
from .turbines.farm import Farm
from .turbines.generic import generic_turbine
from .turbines.turbine import Curve, Turbine
from .wind.climate import DiscreteClimate, WeibullClimate
from .wind.conditions import Conditions
from .wind.fit import fit_wind_climate
from .wind.long_term import long_term_wind

__all__ = [
    "BalanceOfPlant",
    "Barriers",
    "Basis",
    "Brief",
    "CableSite",
    "CableType",
    "Cancelled",
    "CollectorRules",
    "Conditions",
    "CostSite",
    "Criterion",
    "Crossing",
    "CurtailmentRule",
    "Curve",
    "DesignGoal",
    "DiscreteClimate",
    "DurationCurve",
    "ElectricalCosts",
    "EnergyModel",
    "Exclusion",
    "Fact",
    "Farm",
    "Feature",
    "FlickerModel",
    "Grid",
    "GridConnection",
    "ImpactLimits",
    "InputError",
    "NoiseModel",
    "OutputLayer",
    "Progress",
    "Project",
    "Provenance",
    "Raster",
    "RasterFile",
    "Receptors",
    "Result",
    "Rules",
    "Scenarios",
    "Search",
    "Sight",
    "Site",
    "Surroundings",
    "Turbine",
    "Unfinished",
    "ViewshedSettings",
    "WeibullClimate",
    "WindFarmSite",
    "Works",
    "access_roads",
    "annual_energy",
    "appraise",
    "buildable_area",
    "collector_network",
    "design_wind_farm",
    "draw_scenarios",
    "export_system",
    "farm_energy",
    "fit_wind_climate",
    "flicker_calendar",
    "flicker_hours",
    "flicker_maps",
    "generic_turbine",
    "holding_back",
    "hourly_energy",
    "interconnector",
    "layout_study",
    "least_cost_route",
    "library_names",
    "library_turbine",
    "long_term_wind",
    "markets_of",
    "noise_levels",
    "noise_map",
    "optimize_layout",
    "read_assumptions",
    "read_catalogue",
    "read_climate",
    "read_climate_map",
    "read_curtailment",
    "read_equipment",
    "read_prices",
    "read_raster",
    "read_scenarios",
    "read_series",
    "read_turbine",
    "read_wind_grids",
    "regular_layout",
    "require_writable",
    "risk_analysis",
    "sample_site",
    "series_climate",
    "visibility_map",
    "wake_map",
    "wakes",
    "wind_grids_from_rasters",
    "wind_resource",
    "write_assumptions",
    "write_climate",
    "write_raster",
    "write_resource",
    "write_wrg",
    "yield_assessment",
]
