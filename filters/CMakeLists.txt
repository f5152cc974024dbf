courbe_add_library(filters .)
target_link_libraries(courbe_filters PUBLIC courbe::core)
courbe_optimise_lightly(courbe_filters)
