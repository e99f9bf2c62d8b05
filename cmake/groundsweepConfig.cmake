# find_package(groundsweep [COMPONENTS kernels engine]) gives groundsweep::kernels and
# groundsweep::engine. Both are shared libraries, so there is nothing else to find.
include(${CMAKE_CURRENT_LIST_DIR}/groundsweepTargets.cmake)

foreach(component IN LISTS groundsweep_FIND_COMPONENTS)
  if(TARGET groundsweep::${component})
    set(groundsweep_${component}_FOUND TRUE)
  elseif(groundsweep_FIND_REQUIRED_${component})
    set(groundsweep_FOUND FALSE)
    set(groundsweep_NOT_FOUND_MESSAGE "unknown component \"${component}\"; use kernels or engine")
  endif()
endforeach()
