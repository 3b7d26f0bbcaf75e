"""Small flowsheets that solve as they are written, and the wrong specifications that the tests plant in them."""

from typing import NamedTuple

import pyomo.environ as pyo


def fixed(block, **values):
    for name, value in values.items():
        block.add_component(name, pyo.Var(initialize=value, within=pyo.NonNegativeReals))
        block.component(name).fix()


def parameters(block, **values):
    for name, value in values.items():
        index = [list(value)] if isinstance(value, dict) else []
        block.add_component(name, pyo.Param(*index, initialize=value, mutable=True, within=pyo.Reals))


def positive(*index, start, most=None):
    return pyo.Var(*index, initialize=start, bounds=(0, most))


def equations(block, *relations):
    block.equations = pyo.ConstraintList()
    for relation in relations:
        block.equations.add(relation)


def reverse_osmosis(cells=6):
    """A pump and a membrane in cells, with the area free to meet the recovery. Units: bar, m3/h, g/l, m2."""
    m = pyo.ConcreteModel()
    m.water = pyo.Block()
    fixed(m.water, osmotic_1=0.00247, osmotic_2=3.1e-6, viscosity=0.0089)
    fixed(m, feed=10, salinity=35, temperature=298, pressure=65, efficiency=0.8, recovery=0.45)
    parameters(m, permeability=1.5e-3, salt_passage=6e-5, most_salt=0.5)
    m.area = positive(start=200, most=600)
    m.power = positive(start=20)
    m.product_salt = positive(start=0.2)
    m.cell = pyo.Block(range(cells))
    flow, salt, pressure = m.feed, m.salinity, m.pressure
    for c in m.cell.values():
        c.flow, c.salt, c.pressure = positive(start=8), positive(start=45), positive(start=60)
        c.osmotic, c.flux, c.leak = positive(start=35), positive(start=0.02), positive(start=0.003)
        equations(
            c,
            c.osmotic == m.temperature * (m.water.osmotic_1 * c.salt + m.water.osmotic_2 * c.salt**2),
            c.pressure == pressure - m.water.viscosity * c.flow**2 / cells,
            c.flux == m.permeability * (c.pressure - 1 - c.osmotic),
            c.leak == m.salt_passage * c.salt,
            c.flow == flow - c.flux * m.area / cells,
            c.flow * c.salt == flow * salt - c.leak * m.area / cells,
        )
        flow, salt, pressure = c.flow, c.salt, c.pressure
    equations(
        m,
        flow == (1 - m.recovery) * m.feed,
        m.product_salt * (m.feed - flow) == m.feed * m.salinity - flow * salt,
        m.power * m.efficiency == m.feed * (m.pressure - 1) / 36,
    )
    m.quality = pyo.Constraint(expr=m.product_salt <= m.most_salt)
    m.motor = pyo.Constraint(expr=m.power <= 30)
    return m


def exchangers():
    """Two hot streams and then steam heat a cold one, at the least cost. Units: degrees Celsius, kW, m2."""
    m = pyo.ConcreteModel()
    fixed(m, cold_in=30, cold_out=170, cold_rate=20, hot_in_1=120, hot_rate_1=25, hot_in_2=190, hot_rate_2=12)
    parameters(m, transfer=0.5, approach=10, most_steam=700)
    m.steam = positive(start=500)
    m.unit = pyo.Block([1, 2])
    cold = m.cold_in
    for k, u in m.unit.items():
        hot, rate = m.component(f"hot_in_{k}"), m.component(f"hot_rate_{k}")
        u.duty, u.area = positive(start=1000), positive(start=60, most=150)
        u.cold, u.hot = pyo.Var(initialize=50 * k + 30), pyo.Var(initialize=40 * k + 40)
        u.ends = pyo.Var([1, 2], initialize=30, bounds=(m.approach, None))
        mean = (u.ends[1] * u.ends[2] * (u.ends[1] + u.ends[2]) / 2) ** (1 / 3)
        equations(
            u,
            u.duty == m.cold_rate * (u.cold - cold),
            u.duty == rate * (hot - u.hot),
            u.ends[1] == hot - u.cold,
            u.ends[2] == u.hot - cold,
            u.duty == m.transfer * u.area * mean,
        )
        cold = u.cold
    equations(m, m.steam == m.cold_rate * (m.cold_out - cold))
    m.boiler = pyo.Constraint(expr=m.steam <= m.most_steam)
    m.cost = pyo.Objective(expr=80 * m.steam + 300 * sum(u.area for u in m.unit.values()))
    return m


def flash():
    """A heated drum that parts three liquids by Raoult's law. Units: K, bar, mol/s, kW."""
    m = pyo.ConcreteModel()
    parts = ["light", "middle", "heavy"]
    parameters(m, a={"light": 9.21, "middle": 9.28, "heavy": 9.41}, b={"light": 2480, "middle": 2790, "heavy": 3110})
    parameters(m, c={"light": 40, "middle": 50, "heavy": 55}, heat_capacity=0.16, latent=30, most_duty=2600)
    fixed(m, feed_light=30, feed_middle=30, feed_heavy=40, feed_temperature=320, temperature=365, pressure=1.8)
    feed = {p: m.component(f"feed_{p}") for p in parts}
    m.vapour, m.liquid, m.duty = positive(start=40), positive(start=60), positive(start=2000)
    m.x, m.y = positive(parts, start=0.33, most=1), positive(parts, start=0.33, most=1)
    m.saturation = pyo.Expression(parts, rule=lambda m, p: pyo.exp(m.a[p] - m.b[p] / (m.temperature - m.c[p])))
    equations(
        m,
        *(m.y[p] * m.pressure == m.x[p] * m.saturation[p] for p in parts),
        *(feed[p] == m.vapour * m.y[p] + m.liquid * m.x[p] for p in parts),
        sum(m.x.values()) == 1,
        sum(m.y.values()) == 1,
        m.duty == sum(feed.values()) * m.heat_capacity * (m.temperature - m.feed_temperature) + m.latent * m.vapour,
    )
    m.heater = pyo.Constraint(expr=m.duty <= m.most_duty)
    m.purity = pyo.Constraint(expr=m.y["light"] >= 0.45)
    return m


def recycle():
    """A stirred tank, a separator and a purge, with an inert in the feed. Units: kmol/h, m3, K."""
    m = pyo.ConcreteModel()
    fixed(m, feed=100, inert=4, volume=12, temperature=350, purge=0.1, split=0.95)
    m.split.setub(1)
    m.purge.setub(1)
    parameters(m, factor=4e8, energy=55000, gas_constant=8.314, density=10, demand=85)
    m.a, m.b, m.i = positive(start=100), positive(start=90), positive(start=40)
    m.rate, m.k, m.product = positive(start=90), positive(start=2), positive(start=90)
    m.loop = positive(start=120, most=220)
    back = 1 - m.purge
    equations(
        m,
        m.k == m.factor * pyo.exp(-m.energy / (m.gas_constant * m.temperature)),
        m.rate * (m.a + m.b + m.i) == m.k * m.volume * m.density * m.a,
        m.a == m.feed + back * m.a - m.rate,
        m.b == back * (1 - m.split) * m.b + m.rate,
        m.i == m.inert + back * m.i,
        m.product == m.split * m.b,
        m.loop == back * (m.a + m.i + (1 - m.split) * m.b),
    )
    m.sales = pyo.Constraint(expr=m.product >= m.demand)
    return m


def pipes():
    """A pump feeds three towns through a main with two branches. Units: m, m3/s, kW."""
    m = pyo.ConcreteModel()
    fixed(m, source=20, speed=1, draw_1=0.03, draw_2=0.02, draw_3=0.025, bore_1=0.25, bore_2=0.15, bore_3=0.18)
    parameters(m, length={1: 1500, 2: 900, 3: 1200}, height={1: 25, 2: 35, 3: 30}, friction=0.02, least_head=20)
    parameters(m, shut_off=70, droop=1500)
    m.lift, m.power = positive(start=60), positive(start=60, most=90)
    m.flow, m.head = positive([1, 2, 3], start=0.03), pyo.Var([1, 2, 3], initialize=60)
    above = {1: m.source + m.lift, 2: m.head[1], 3: m.head[1]}
    loss = {k: 0.0826 * m.friction * m.length[k] * m.flow[k] ** 2 / m.component(f"bore_{k}") ** 5 for k in above}
    equations(
        m,
        m.flow[1] == m.draw_1 + m.flow[2] + m.flow[3],
        m.flow[2] == m.draw_2,
        m.flow[3] == m.draw_3,
        m.lift == m.shut_off * m.speed**2 - m.droop * m.flow[1] ** 2,
        m.power == 9.81 * m.flow[1] * m.lift / 0.75,
        *(m.head[k] == above[k] - loss[k] for k in above),
    )
    m.service = pyo.Constraint([1, 2, 3], rule=lambda m, k: m.head[k] - m.height[k] >= m.least_head)
    return m


def blending():
    """Two crudes share a tank, which is blended with a third into two fuels. Units: t, per cent of sulphur."""
    m = pyo.ConcreteModel()
    parameters(m, sulphur={1: 2.8, 2: 0.9, 3: 1.7}, supply={1: 250, 2: 220, 3: 150}, price={1: 7, 2: 15, 3: 11})
    parameters(m, most_sulphur={"ship": 2.3, "road": 1.4})
    fixed(m, ship=180, road=200)
    m.buy = pyo.Var([1, 2, 3], initialize=100, bounds=lambda m, k: (0, m.supply[k]))
    fuels = list(m.most_sulphur)
    m.pooled, m.direct = positive(fuels, start=100), positive(fuels, start=50)
    m.tank = positive(start=1.5)
    equations(
        m,
        m.buy[1] + m.buy[2] == sum(m.pooled.values()),
        m.buy[3] == sum(m.direct.values()),
        m.tank * (m.buy[1] + m.buy[2]) == m.sulphur[1] * m.buy[1] + m.sulphur[2] * m.buy[2],
        *(m.pooled[f] + m.direct[f] == m.component(f) for f in fuels),
    )
    m.grade = pyo.Constraint(
        fuels, rule=lambda m, f: m.tank * m.pooled[f] + m.sulphur[3] * m.direct[f] <= m.most_sulphur[f] * m.component(f)
    )
    m.cost = pyo.Objective(expr=sum(m.price[k] * m.buy[k] for k in m.buy))
    return m


def compressors():
    """Three stages with coolers between them, at the least power. Units: bar, K, kg/s, kW."""
    m = pyo.ConcreteModel()
    fixed(m, flow=2, suction=1.2, delivery=30, inlet=295, water=290, efficiency=0.78)
    parameters(m, exponent=0.286, heat_capacity=1.0, hottest=450, cooler=6, driver=1100)
    stages = [1, 2, 3]
    m.ratio = pyo.Var(stages, initialize=3, bounds=(1, 4))
    m.cold, m.hot, m.work = positive(stages, start=300), positive(stages, start=400), positive(stages, start=300)
    passing = pyo.exp(-m.cooler / (m.flow * m.heat_capacity))
    equations(
        m,
        m.cold[1] == m.inlet,
        *(m.cold[k + 1] == m.water + passing * (m.hot[k] - m.water) for k in [1, 2]),
        *(m.hot[k] == m.cold[k] * (1 + (m.ratio[k] ** m.exponent - 1) / m.efficiency) for k in stages),
        *(m.work[k] == m.flow * m.heat_capacity * (m.hot[k] - m.cold[k]) for k in stages),
        m.delivery == m.suction * m.ratio[1] * m.ratio[2] * m.ratio[3],
    )
    m.seals = pyo.Constraint(stages, rule=lambda m, k: m.hot[k] <= m.hottest)
    m.shaft = pyo.Constraint(expr=sum(m.work.values()) <= m.driver)
    m.power = pyo.Objective(expr=sum(m.work.values()))
    return m


def evaporator():
    """Two effects thicken a juice, the second heated by the vapour of the first. Units: kg/s, degrees Celsius, kW."""
    m = pyo.ConcreteModel()
    fixed(m, feed=5, thin=0.1, thick=0.5, feed_temperature=60, steam_temperature=130, condenser=55)
    m.thick.setub(1)
    parameters(m, transfer={1: 2.2, 2: 1.4}, latent=2250, heat_capacity=4, most_steam=3, most_area=90)
    m.steam, m.product, m.boiling = positive(start=2), positive(start=1), positive(start=100, most=110)
    m.vapour, m.area = positive([1, 2], start=2), positive(start=60, most=m.most_area)
    equations(
        m,
        m.product * m.thick == m.feed * m.thin,
        m.feed == m.product + m.vapour[1] + m.vapour[2],
        m.latent * (m.steam - m.vapour[1]) == m.feed * m.heat_capacity * (m.boiling - m.feed_temperature),
        m.latent * (m.vapour[2] - m.vapour[1]) == (m.feed - m.vapour[1]) * m.heat_capacity * (m.boiling - m.condenser),
        m.latent * m.steam == m.transfer[1] * m.area * (m.steam_temperature - m.boiling),
        m.latent * m.vapour[1] == m.transfer[2] * m.area * (m.boiling - m.condenser),
    )
    m.boiler = pyo.Constraint(expr=m.steam <= m.most_steam)
    return m


def column(trays=20):
    """Two liquids are distilled, with the reflux free to meet the purity. Units: kmol/h, kW."""
    m = pyo.ConcreteModel()
    fixed(m, feed=100, richness=0.45, purity=0.98, loss=0.03)
    for fraction in [m.richness, m.purity, m.loss]:
        fraction.setub(1)
    parameters(m, volatility=2.3, latent=8.5, flooding=170, reboiler=1400)
    stages, middle = range(trays + 1), trays // 2
    m.x = pyo.Var(stages, bounds=(0, 1), initialize=lambda m, k: (k + 1) / (trays + 2))
    m.y = pyo.Var(stages, bounds=(0, 1), initialize=lambda m, k: (k + 1) / (trays + 2))
    m.top, m.bottom, m.reflux = positive(start=50), positive(start=50), positive(start=100)
    m.vapour = positive(start=150, most=m.flooding)

    def falling(k):
        return m.reflux * m.purity if k == trays else (m.reflux + (m.feed if k < middle else 0)) * m.x[k + 1]

    def drawn(k):
        return m.feed * m.richness if k < middle else 0

    equations(
        m,
        *(m.y[k] * (1 + (m.volatility - 1) * m.x[k]) == m.volatility * m.x[k] for k in stages),
        *(m.vapour * m.y[k] + drawn(k) == falling(k) + m.top * m.purity for k in stages),
        m.vapour == m.reflux + m.top,
        m.feed == m.top + m.bottom,
        m.feed * m.richness == m.top * m.purity + m.bottom * m.loss,
        m.x[0] == m.loss,
    )
    m.heat = pyo.Constraint(expr=m.latent * m.vapour <= m.reboiler)
    return m


def sludge():
    """An aerated basin and a settler that returns its sludge. Units: m3, days, g/m3, kg of oxygen."""
    m = pyo.ConcreteModel()
    fixed(m, flow=4000, strength=250, volume=1200, age=8, returned=0.6)
    parameters(m, growth=3, saturation=60, decay=0.06, harvest=0.5, permit=6, blower=900)
    m.effluent, m.biomass = positive(start=5), positive(start=2000, most=3500)
    m.underflow, m.oxygen = positive(start=6000, most=9000), positive(start=600)
    removed = m.flow * (m.strength - m.effluent)
    equations(
        m,
        m.growth * m.effluent == (1 / m.age + m.decay) * (m.saturation + m.effluent),
        m.biomass * m.volume * (1 + m.decay * m.age) == m.harvest * m.age * removed,
        m.underflow * m.returned == m.biomass * (1 + m.returned),
        1000 * m.oxygen == removed - 1.42 * m.biomass * m.volume / m.age,
    )
    m.discharge = pyo.Constraint(expr=m.effluent <= m.permit)
    m.air = pyo.Constraint(expr=m.oxygen <= m.blower)
    return m


class Fault(NamedTuple):
    build: object
    name: str
    value: float
    side: str | None = None

    def model(self, value=None):
        """The flowsheet with the wrong value, or with another in its place."""
        model = self.build()
        put(model.find_component(self.name), self.side, self.value if value is None else value)
        return model

    def __str__(self):
        return f"{self.build.__name__}-{self.name}-{self.value}"


def put(component, side, value):
    if side is None:
        component.set_value(value)
    elif component.ctype is pyo.Var:
        (component.setlb if side == "lower" else component.setub)(value)
    else:
        component.set_value((value, component.body, None) if side == "lower" else (None, component.body, value))


FAULTS = [
    Fault(reverse_osmosis, "pressure", 40),
    Fault(reverse_osmosis, "recovery", 0.7),
    Fault(reverse_osmosis, "most_salt", 0.05),
    Fault(reverse_osmosis, "feed", 16),
    Fault(exchangers, "cold_out", 210),
    Fault(exchangers, "most_steam", 200),
    Fault(exchangers, "approach", 45),
    Fault(flash, "pressure", 3.5),
    Fault(flash, "temperature", 390),
    Fault(flash, "purity", 0.75, "lower"),
    Fault(recycle, "temperature", 320),
    Fault(recycle, "purge", 0.01),
    Fault(recycle, "demand", 110),
    Fault(recycle, "volume", 5),
    Fault(pipes, "bore_2", 0.1),
    Fault(pipes, "speed", 0.75),
    Fault(pipes, "power", 40, "upper"),
    Fault(blending, "most_sulphur[road]", 0.8),
    Fault(blending, "road", 400),
    Fault(blending, "supply[2]", 60),
    Fault(compressors, "delivery", 60),
    Fault(compressors, "hottest", 400),
    Fault(compressors, "flow", 3),
    Fault(evaporator, "steam_temperature", 100),
    Fault(evaporator, "most_area", 40),
    Fault(evaporator, "feed", 8),
    Fault(column, "flooding", 100),
    Fault(column, "feed", 150),
    Fault(sludge, "age", 3),
    Fault(sludge, "returned", 0.2),
]
