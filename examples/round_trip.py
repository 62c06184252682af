"""A round trip through six capitals, and then a journey from the first to the last."""

import swarmtsp

names = ["Lisbon", "Vienna", "Madrid", "Berlin", "Paris", "Warsaw"]
latitude = [38.72, 48.21, 40.42, 52.52, 48.86, 52.23]
longitude = [-9.14, 16.37, -3.70, 13.40, 2.35, 21.01]

trip = swarmtsp.solve(latitude=latitude, longitude=longitude, plot="trip.svg")
print(f"{trip.length:.0f} km")

journey = swarmtsp.solve(latitude=latitude, longitude=longitude, start=0, end=5)
print(*(names[city] for city in journey.tour))  # prints Lisbon Madrid Paris Berlin Vienna Warsaw
