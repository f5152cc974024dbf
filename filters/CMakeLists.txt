courbe_add_library(filters .)
target_link_libraries(courbe_filters PUBLIC courbe::core)
