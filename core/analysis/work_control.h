#pragma once

// Programs written against version 1.0 include it from here.
#include "core/model/work_control.h"
