#pragma once

// Heavy: include it from source files only.
#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry.hpp>
#include <boost/geometry/geometries/register/linestring.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/index/rtree.hpp>

#include "core/geo/surface.h"

BOOST_GEOMETRY_REGISTER_POINT_2D(twinpath::MapPoint, double, cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_POINT_3D(twinpath::geo::Spot, double, cs::cartesian, x, y, z)
BOOST_GEOMETRY_REGISTER_LINESTRING(std::vector<twinpath::MapPoint>)
BOOST_GEOMETRY_REGISTER_LINESTRING(twinpath::geo::Line)
